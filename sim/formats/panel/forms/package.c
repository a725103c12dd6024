#include "package.h"

#include <stdlib.h>

#include "forms.h"
#include "link/choice.h"
#include "power/schedule.h"
#include "support/text.h"
#include "top/panel_word.h"

bool package_write(FILE *file, const struct pnl_panel *panel, const struct pnl_mode *mode,
                   const struct pnl_link *link, struct pnl_error *error)
{
    const struct pnl_signal signal = {.mode = *mode, .link = *link};
    struct pnl_power_schedule schedule;
    if (link->kind == PNL_LINK_TMDS)
        return PNL_FAIL(error, "none of the transmitters sends tmds");
    if (!pnl_power_schedule(panel, link->kind, NULL, 0, &schedule, error))
        return false;
    const struct pnl_control_settings control =
        pnl_control_settings_for(panel, mode, link, &schedule, 0);
    const struct pnl_panel_word word =
        pnl_panel_word_of(&signal, &control, (struct pnl_panel_choices){0});

    char *safe_panel = text_identifier(panel->name, " .-+@"),
         *safe_mode = text_identifier(mode->name, " .-+@"), described[96];
    pnl_link_describe(link, described, sizeof described);
    fprintf(file,
            "// Panel %s, mode %s; %s.\n"
            "// Give Panel to panel_i of pnl_%s_top. Its times are in ticks of 125 ns.\n"
            "`ifndef PANEL_PKG\n`define PANEL_PKG\n"
            "package panel_pkg;\n  /* verilator lint_off UNUSEDPARAM */\n"
            "  localparam logic [63:0] PixelHz = 64'd%lld;\n"
            "  localparam logic [15:0] Hactive = 16'd%d, Vactive = 16'd%d;\n"
            "  localparam logic [3:0] Bpc = 4'd%u;\n"
            "  localparam logic [%d:0] Panel = {\n",
            safe_panel, safe_mode, described, link->kind == PNL_LINK_EDP ? "edp" : "lvds",
            (long long)mode->clock_hz, mode->h.active, mode->v.active, link->bpc,
            PNL_PANEL_WORD_BITS - 1);
    for (unsigned i = 0; i < word.count; i++) {
        char value[32];
        snprintf(value, sizeof value, "%u'd%lu%s", word.fields[i].width,
                 (unsigned long)word.fields[i].value, i + 1 < word.count ? "," : "");
        fprintf(file, "    %-15s // %s\n", value, word.fields[i].name);
    }
    fputs("  };\n  /* verilator lint_on UNUSEDPARAM */\nendpackage\n`endif\n", file);
    free(safe_panel);
    free(safe_mode);
    return true;
}

bool write_package(const struct panel_output *output, struct pnl_error *error)
{
    struct pnl_link link;
    return pnl_link_choose(&output->panel->link, output->mode, &link, NULL, error) &&
           package_write(output->file, output->panel, output->mode, &link, error);
}
