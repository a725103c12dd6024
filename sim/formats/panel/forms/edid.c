/* edid.c: reads and writes EDIDs, as binary or as text. */
#include <stdlib.h>

#include "edid/edid.h"
#include "formats/panel/edid/edid_finder.h"
#include "forms.h"
#include "support/process.h"

static void offer_edids(const struct edid_list *list, struct offers *offers)
{
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    for (const struct found_edid *edid = list->items; edid < list->items + list->count; edid++) {
        struct offer *offer = pnl_edid_parse(edid->bytes, edid->size, panel, NULL)
                                  ? offers_add(offers, RANK_IN_USE, "%s, %dx%d", panel->name,
                                               panel->modes[0].h.active, panel->modes[0].v.active)
                                  : offers_add(offers, RANK_IN_USE, "unusable");
        offer_edid(offer, edid->bytes, edid->size);
        offers->noun = "different EDID";
    }
    if (list->longest_fragment)
        pnl_error_set(&offers->near_miss,
                      "an EDID starts in it, but only %zu of its 128 bytes could be read",
                      list->longest_fragment);
    free(panel);
}

void read_raw_edid(const struct panel_input *input, struct offers *offers)
{
    struct edid_list *list = must_allocate(1, sizeof *list);
    edid_find_raw(input->bytes, list);
    offer_edids(list, offers);
    free(list);
}

static bool starts_sound(const struct edid_list *list)
{
    return list->count && pnl_edid_block_sums(list->items[0].bytes);
}

/* A table's addresses may have been stripped as line numbers, so try the original text too. */
void read_edid_text(const struct panel_input *input, struct offers *offers)
{
    struct edid_list *plain = must_allocate(2, sizeof *plain), *framed = plain + 1;
    edid_find_in_text(input->unframed, plain);
    if (!starts_sound(plain) && strcmp(input->decoded, input->unframed) != 0)
        edid_find_in_text(input->decoded, framed);
    offer_edids(starts_sound(framed) || (framed->count && !plain->count) ? framed : plain, offers);
    free(plain);
}

/* A panel's own EDID is written unchanged, unless options change the mode or link. */
bool write_edid(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_panel *panel = output->panel;
    const bool own = panel->edid_size && output->as_it_came;
    uint8_t block[PNL_EDID_BLOCK];
    const uint8_t *bytes = own ? panel->edid : block;
    if (!own && !pnl_edid_build(panel, output->mode, output->link, block, error))
        return false;
    if (!own && output->mode->clock_hz < 10000000)
        pnl_findings_add(output->notes, PNL_CODE_EXPORT_DOUBTFUL, PNL_NO_TIME,
                         "Other EDID readers take a clock under 10 MHz for invalid data.");
    for (size_t i = 0; i < (own ? panel->edid_size : sizeof block); i++)
        if (output->as_hex)
            fprintf(output->file, "%02x%c", bytes[i], i % 16 == 15 ? '\n' : ' ');
        else
            putc(bytes[i], output->file);
    return true;
}
