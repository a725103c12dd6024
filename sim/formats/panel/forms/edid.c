/* edid.c: reads and writes EDIDs, as binary or as text. */
#include <stdlib.h>

#include "edid/edid.h"
#include "formats/panel/edid/edid_finder.h"
#include "forms.h"
#include "support/process.h"

static void add_edids(const struct edid_list *list, struct candidates *candidates)
{
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    for (const struct found_edid *edid = list->items; edid < list->items + list->count; edid++) {
        struct candidate *candidate =
            pnl_edid_parse(edid->bytes, edid->size, panel, NULL)
                ? candidates_add(candidates, RANK_IN_USE, "%s, %dx%d", panel->name,
                                 panel->modes[0].h.active, panel->modes[0].v.active)
                : candidates_add(candidates, RANK_IN_USE, "unusable");
        candidate_set_edid(candidate, edid->bytes, edid->size);
        candidates->noun = "different EDID";
    }
    if (list->longest_fragment)
        pnl_error_set(&candidates->fallback_error,
                      "an EDID starts in it, but only %zu of its 128 bytes could be read",
                      list->longest_fragment);
    free(panel);
}

void read_raw_edid(const struct panel_input *input, struct candidates *candidates)
{
    struct edid_list *list = must_allocate(1, sizeof *list);
    edid_find_raw(input->bytes, list);
    add_edids(list, candidates);
    free(list);
}

static bool starts_valid(const struct edid_list *list)
{
    return list->count && pnl_edid_checksum_ok(list->items[0].bytes);
}

/* A table's addresses may have been stripped as line numbers, so try the original text too. */
void read_edid_text(const struct panel_input *input, struct candidates *candidates)
{
    struct edid_list *plain = must_allocate(2, sizeof *plain), *original = plain + 1;
    edid_find_in_text(input->stripped, plain);
    if (!starts_valid(plain) && strcmp(input->decoded, input->stripped) != 0)
        edid_find_in_text(input->decoded, original);
    add_edids(starts_valid(original) || (original->count && !plain->count) ? original : plain,
              candidates);
    free(plain);
}

/* A panel's own EDID is written unchanged, unless options change the mode or link. */
bool write_edid(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_panel *panel = output->panel;
    const bool own = panel->edid_size && output->unchanged;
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
