/* board.c: `panelsim board`. */
#include <math.h>
#include <stdlib.h>

#include "commands.h"
#include "commands/board/project.h"
#include "report/json.h"
#include "report/terminal.h"
#include "support/process.h"
#include "support/text.h"

static void print_json(const struct pnl_request *request, const struct board_clocks *c,
                       const struct project *project)
{
    json_t *files = json_array(), *saved = json_array();
    for (size_t i = 0; i < project->count; i++)
        json_array_append_new(files, json_of_text(project->paths[i]));
    for (size_t i = 0; i < project->saved_count; i++)
        json_array_append_new(saved, json_of_text(project->saved[i]));
    json_print(stdout,
               json_pack("{so ss ss sI sI sI sI sI sI so so so}", "panel",
                         json_of_text(request->panel.name), "family", family_names()[c->family],
                         "link", pnl_link_name(request->signal.link.kind), "board_clock_hz",
                         (json_int_t)c->board_hz, "mode_clock_hz",
                         (json_int_t)request->signal.mode.clock_hz, "clock_hz",
                         (json_int_t)llround(c->pixel_hz), "offset_ppm",
                         (json_int_t)llround(1e6 * (c->pixel_hz / c->limits.wanted - 1)),
                         "serial_clock_hz", (json_int_t)llround(c->fast_hz), "vco_hz",
                         (json_int_t)llround(c->pll.vco_hz), "files", files, "saved", saved,
                         "findings", json_of_findings(&request->notes)));
}

static void print_text(const struct pnl_request *request, const struct board_clocks *c,
                       const struct project *project)
{
    char link[96];
    pnl_link_describe(&request->signal.link, link, sizeof link);
    terminal_print_fact("Panel", "%s; %s", request->panel.name, link);
    terminal_print_fact("PLL", "%s, from %s; VCO %.6g MHz", family_names()[c->family],
                        pnl_format_quantity(c->board_hz, PNL_UNIT_HZ).text, c->pll.vco_hz / 1e6);
    terminal_print_fact("Pixels", "%.3f MHz, %+.2f %% from the panel's %s", c->pixel_hz / 1e6,
                        100 * (c->pixel_hz / c->limits.wanted - 1),
                        pnl_format_quantity(request->signal.mode.clock_hz, PNL_UNIT_HZ).text);
    if (c->fast_hz > 0)
        terminal_print_fact("Lanes", "%.1f Mb/s, from a clock of %.1f MHz", 7 * c->word_hz / 1e6,
                            c->fast_hz / 1e6);
    terminal_print_fact("Wrote", "%s and the rest; now fill in %s", project->paths[0],
                        project->paths[2]);
    for (size_t i = 0; i < project->saved_count; i++)
        terminal_print_fact("Saved", "the earlier file as %s", project->saved[i]);
    terminal_print_findings(&request->notes);
}

enum status command_board(const struct pnl_options *options, struct pnl_error *error)
{
    if (!options->family.given || !options->board_clock.given || !options->out || !*options->out) {
        pnl_error_set(error, "'board' needs --family ice40|ecp5|xilinx7|gowin, --clock FREQUENCY "
                             "and --out DIR");
        return EXIT_REFUSED;
    }
    struct pnl_request *request = front_linked_request(options, error);
    struct board_clocks clocks;
    struct project project = {0};
    const bool ok = request &&
                    board_clocks_plan(request, (enum family)options->family.value,
                                      options->board_clock.value, &clocks, error) &&
                    project_write(request, &clocks, options->out, &project, error);
    if (ok)
        (options->json ? print_json : print_text)(request, &clocks, &project);
    for (size_t i = 0; !ok && i < project.saved_count; i++)
        outputs_tell_saved(project.saved[i]);
    project_free(&project);
    pnl_request_free(request);
    return ok ? EXIT_PASSED : EXIT_REFUSED;
}
