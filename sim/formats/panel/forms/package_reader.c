/* package_reader.c: reads the mode and link from a package that package.c wrote. Fields are
 * identified by their trailing comments. Power timings are not read. */
#include <stdlib.h>

#include "forms.h"

static int64_t field(struct offer *offer, const char *text, const char *name)
{
    char line[LONGEST_SCANNED_LINE];
    while (take_line(&text, line)) {
        const char *value = strstr(line, "'d"), *comment = strstr(line, "// ");
        if (value && comment > value && phrase_is_in(comment + 3, name_length(comment + 3), name))
            return whole(strtod(value + 2, NULL));
    }
    return offer_fail(offer, "the package lacks the field %s", name);
}

static void read_link(struct offer *offer, const char *text)
{
    const int64_t mapping = field(offer, text, "mapping");
    offer_bus_width(offer, 3 * field(offer, text, "bpc"));
    if (strstr(text, "pnl_edp_top")) {
        offer_link_number(offer, "lanes", field(offer, text, "lanes"));
    } else if (strstr(text, "; parallel")) {
        offer_link(offer, "link", PNL_STATED, "parallel");
    } else if (mapping >= 0 && mapping < PNL_MAPPINGS) {
        offer_link(offer, "mapping", PNL_STATED, pnl_mapping_name((enum pnl_mapping)mapping));
        offer_link(offer, "mirror", PNL_STATED, field(offer, text, "mirror") ? "on" : "off");
        offer_link(offer, "dual", PNL_STATED, field(offer, text, "dual") ? "on" : "off");
    }
}

void read_package(const struct panel_input *input, struct offers *offers)
{
    const char *text = input->text, *clock = strstr(text, "PixelHz = 64'd");
    if (!clock)
        return;
    struct offer *offer = offers_add(offers, RANK_IN_USE, "the package");
    struct timing t = {.number = {whole(strtod(strchr(clock, '\'') + 2, NULL))},
                       .hs = level_of(!field(offer, text, "hs_low")),
                       .vs = level_of(!field(offer, text, "vs_low")),
                       .de = level_of(!field(offer, text, "de_low"))};
    for (unsigned v = PNL_MODE_HACTIVE; v < TIMING_NUMBERS; v++)
        t.number[v] = field(offer, text, pnl_mode_value_names()[v]);
    read_link(offer, text);
    offer_timing(offer, &t);
    const int64_t phase = field(offer, text, "vs_phase"); /* In two's complement. */
    offer_set(offer, offer->mode_section, "vs_phase", PNL_STATED, "%d", (int16_t)phase);
}
