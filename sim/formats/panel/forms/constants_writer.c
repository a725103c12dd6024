/* constants_writer.c: a mode and its link as named constants in C, Verilog or VHDL. */
#include <stdlib.h>

#include "forms.h"
#include "link/edp_budget.h"
#include "mode/modeline.h"

enum language { LANGUAGE_C, LANGUAGE_VERILOG, LANGUAGE_VHDL };

static void put(FILE *file, enum language language, const char *name, int64_t value)
{
    static const char *const openings[] = {"#define PANEL_", "localparam integer PANEL_",
                                           "  constant PANEL_"};
    static const char *const separators[] = {" ", " = ", " : integer := "};
    const bool bracketed = language == LANGUAGE_C && value < 0;
    fprintf(file, "%s%s%s%s%lld%s%s\n", openings[language], name, separators[language],
            bracketed ? "(" : "", (long long)value, bracketed ? ")" : "",
            language == LANGUAGE_C ? "" : ";");
}

static void put_axis(FILE *file, enum language language, char letter, const struct pnl_axis *axis)
{
    static const char *const parts[] = {"ACTIVE", "FRONT", "SYNC", "BACK", "TOTAL", "S_LOW"};
    const int32_t values[] = {axis->active,         axis->front,
                              axis->sync,           axis->back,
                              pnl_axis_total(axis), axis->polarity != PNL_ACTIVE_HIGH};
    for (size_t i = 0; i < PNL_COUNT(parts); i++) {
        char name[16];
        snprintf(name, sizeof name, "%c%s", letter, parts[i]);
        put(file, language, name, values[i]);
    }
}

static void put_link(FILE *file, enum language language, const struct panel_output *output)
{
    const struct pnl_link *link = output->link;
    struct pnl_edp_budget budget;
    put(file, language, "BPC", link->bpc);
    if (link->kind == PNL_LINK_LVDS) {
        put(file, language, "MAPPING", link->lvds.mapping);
        put(file, language, "MIRROR", link->lvds.mirror);
        put(file, language, "DUAL", link->lvds.dual);
        put(file, language, "LANES", pnl_mapping_lanes(link->lvds.mapping));
    }
    if (link->kind == PNL_LINK_EDP &&
        pnl_edp_budget(output->mode, &link->edp, link->bpc, &budget, NULL)) {
        put(file, language, "LANES", link->edp.lanes);
        put(file, language, "SYMBOL_HZ", pnl_edp_symbol_hz(link->edp.rate));
        put(file, language, "TU_SIZE", link->edp.tu);
        put(file, language, "TU_VALID", budget.tu_valid);
        put(file, language, "ENHANCED", link->edp.enhanced);
        put(file, language, "ASSR", link->edp.assr);
        put(file, language, "MEASURE_MVID", link->edp.measured_mvid);
        put(file, language, "MVID", budget.mvid);
    }
}

static bool write_in(enum language language, const struct panel_output *output,
                     struct pnl_error *error)
{
    FILE *file = output->file;
    static const char *const openings[] = {
        "#pragma once\n", "/* verilator lint_off UNUSEDPARAM */\n", "package panel_pkg is\n"};
    static const char *const closings[] = {"", "/* verilator lint_on UNUSEDPARAM */\n",
                                           "end package panel_pkg;\n"};
    const struct pnl_mode *mode = output->mode;
    const char *comment = language == LANGUAGE_VHDL ? "--" : "//";
    if (language != LANGUAGE_C && mode->clock_hz > INT32_MAX)
        return PNL_FAIL(error, "the clock of %lld Hz does not fit a 32-bit integer",
                        (long long)mode->clock_hz);
    char *safe_panel = text_identifier(output->panel->name, " .-+@"),
         *safe_mode = text_identifier(mode->name, " .-+@"), modeline[160], link[64];
    pnl_modeline_format(mode, modeline, sizeof modeline);
    pnl_link_describe(output->link, link, sizeof link);
    fprintf(file, "%s Panel %s, mode %s; %s.\n%s %s\n%s", comment, safe_panel, safe_mode, link,
            comment, modeline, openings[language]);
    free(safe_panel);
    free(safe_mode);
    put(file, language, "CLOCK_HZ", mode->clock_hz);
    put_axis(file, language, 'H', &mode->h);
    put_axis(file, language, 'V', &mode->v);
    put(file, language, "DE_LOW", mode->de_active_low);
    put(file, language, "VS_PHASE", mode->vs_phase);
    put_link(file, language, output);
    fputs(closings[language], file);
    return true;
}

bool write_c(const struct panel_output *output, struct pnl_error *error)
{
    return write_in(LANGUAGE_C, output, error);
}

bool write_verilog(const struct panel_output *output, struct pnl_error *error)
{
    return write_in(LANGUAGE_VERILOG, output, error);
}

bool write_vhdl(const struct panel_output *output, struct pnl_error *error)
{
    return write_in(LANGUAGE_VHDL, output, error);
}
