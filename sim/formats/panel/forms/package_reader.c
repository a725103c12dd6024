/* package_reader.c: reads the mode and link from a package that package.c wrote. Fields are
 * identified by their trailing comments. Power timings are not read. */
#include <stdlib.h>

#include "forms.h"

static int64_t field(struct candidate *candidate, const char *text, const char *name)
{
    char line[MAX_TEXT_LINE];
    while (take_line(&text, line)) {
        const char *value = strstr(line, "'d"), *comment = strstr(line, "// ");
        if (value && comment > value && phrase_is_in(comment + 3, name_length(comment + 3), name))
            return rounded(strtod(value + 2, NULL));
    }
    return candidate_fail(candidate, "the package lacks the field %s", name);
}

static void read_link(struct candidate *candidate, const char *text)
{
    const int64_t mapping = field(candidate, text, "mapping");
    candidate_set_bus_width(candidate, 3 * field(candidate, text, "bpc"));
    if (strstr(text, "pnl_edp_top")) {
        candidate_set_link_number(candidate, "lanes", field(candidate, text, "lanes"));
    } else if (strstr(text, "; parallel")) {
        candidate_set_link(candidate, "link", PNL_STATED, "parallel");
    } else if (mapping >= 0 && mapping < PNL_MAPPINGS) {
        candidate_set_link(candidate, "mapping", PNL_STATED,
                           pnl_mapping_name((enum pnl_mapping)mapping));
        candidate_set_link(candidate, "mirror", PNL_STATED,
                           field(candidate, text, "mirror") ? "on" : "off");
        candidate_set_link(candidate, "dual", PNL_STATED,
                           field(candidate, text, "dual") ? "on" : "off");
    }
}

void read_package(const struct panel_input *input, struct candidates *candidates)
{
    const char *text = input->text, *clock = strstr(text, "PixelHz = 64'd");
    if (!clock)
        return;
    struct candidate *candidate = candidates_add(candidates, RANK_IN_USE, "the package");
    struct timing t = {.number = {rounded(strtod(strchr(clock, '\'') + 2, NULL))},
                       .hs = level_of(!field(candidate, text, "hs_low")),
                       .vs = level_of(!field(candidate, text, "vs_low")),
                       .de = level_of(!field(candidate, text, "de_low"))};
    for (unsigned v = PNL_MODE_HACTIVE; v < TIMING_NUMBERS; v++)
        t.number[v] = field(candidate, text, pnl_mode_value_names()[v]);
    read_link(candidate, text);
    candidate_add_timing(candidate, &t);
    const int64_t phase = field(candidate, text, "vs_phase"); /* In two's complement. */
    candidate_set(candidate, candidate->mode_section, "vs_phase", PNL_STATED, "%d", (int16_t)phase);
}
