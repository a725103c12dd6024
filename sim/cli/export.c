/* export.c: `panelsim export`. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "edid/edid.h"
#include "io/process.h"
#include "link/choice.h"
#include "mode/modeline.h"
#include "panels/constants.h"
#include "panels/devicetree.h"
#include "panels/panel_file.h"
#include "report/json.h"
#include "report/terminal.h"

enum format { AS_PANEL, AS_MODELINE, AS_DEVICETREE, AS_EDID, AS_C, AS_VERILOG, AS_VHDL };
static const char *const format_names[] = {"panel", "modeline", "devicetree", "edid",
                                           "c",     "verilog",  "vhdl",       NULL};

/* The chosen mode becomes the default, and the link options become part of the file. */
static void write_panel(FILE *file, struct pnl_request *request)
{
    struct pnl_panel *panel = &request->panel;
    const struct pnl_mode *chosen = pnl_panel_mode(panel, request->signal.mode.name, NULL);
    memmove(panel->modes + 1, panel->modes, (size_t)(chosen - panel->modes) * sizeof *chosen);
    panel->modes[0] = request->signal.mode;
    panel->link = request->link;
    panel_file_write(file, panel);
}

/* A panel's own EDID is given back as it is, unless options ask for something else. */
static bool write_edid(FILE *file, struct pnl_request *request, const struct pnl_options *options,
                       bool as_hex, struct pnl_error *error)
{
    uint8_t block[PNL_EDID_BLOCK];
    const bool own = request->panel.edid_size && !options->link.stated && !options->mode &&
                     !options->vs_phase.given;
    const uint8_t *bytes = own ? request->panel.edid : block;
    if (!own && !pnl_edid_build(&request->panel, &request->signal.mode, &request->signal.link,
                                block, error))
        return false;
    if (!own && request->signal.mode.clock_hz < 10000000)
        pnl_findings_add(&request->notes, PNL_CODE_EXPORT_DOUBTFUL, PNL_NO_TIME,
                         "Other EDID readers take a clock under 10 MHz for invalid data.");
    for (size_t i = 0; i < (own ? request->panel.edid_size : sizeof block); i++)
        if (as_hex)
            fprintf(file, "%02x%c", bytes[i], i % 16 == 15 ? '\n' : ' ');
        else
            putc(bytes[i], file);
    return true;
}

static bool write_format(FILE *file, enum format format, struct pnl_request *request,
                         const struct pnl_options *options, struct pnl_error *error)
{
    const struct pnl_mode *mode = &request->signal.mode;
    const char *path = options->output;
    char line[160];
    if ((mode->vs_phase && format <= AS_DEVICETREE && format != AS_PANEL) ||
        (mode->de_active_low && format == AS_MODELINE))
        pnl_findings_add(&request->notes, PNL_CODE_EXPORT_INCOMPLETE, PNL_NO_TIME,
                         "A %s has no field for %s, so that is left out.", format_names[format],
                         mode->vs_phase ? "the VS phase" : "an active-low DE");
    switch (format) {
    case AS_PANEL:
        write_panel(file, request);
        return true;
    case AS_MODELINE:
        pnl_modeline_format(mode, line, sizeof line);
        fprintf(file, "%s\n", line);
        return true;
    case AS_DEVICETREE:
        devicetree_write(file, &request->panel, mode, &request->signal.link);
        return true;
    case AS_EDID:
        return write_edid(file, request, options, !path && (options->json || isatty(STDOUT_FILENO)),
                          error);
    default:
        return constants_write(file, (enum language)(format - AS_C), request->panel.name,
                               &request->signal, error);
    }
}

static bool deliver(const char *text, size_t size, enum format format,
                    const struct pnl_request *request, const struct pnl_options *options,
                    struct pnl_error *error)
{
    const char *path = options->output;
    const bool json = options->json;
    struct outputs outputs = {0};
    bool ok = true;
    if (path || !json) {
        FILE *file = outputs_open(&outputs, path ? path : "-", error);
        if (file)
            fwrite(text, 1, size, file);
        ok = file && outputs_commit(&outputs, error);
        outputs_discard(&outputs);
    }
    if (ok && json)
        json_print(stdout,
                   json_pack("{ss so so}", "format", format_names[format], path ? "file" : "text",
                             path ? json_of_text(path) : json_string(text), "findings",
                             json_of_findings(&request->notes)));
    else if (ok)
        terminal_print_aside(&request->notes);
    return ok;
}

enum status command_export(const struct pnl_options *options, struct pnl_error *error)
{
    int format = -1;
    const char *path = options->output;
    if (options->as && !pnl_choose("value", options->as, format_names, &format, error)) {
        pnl_option_refused("as", error);
        return EXIT_REFUSED;
    }
    if (format < 0 || (options->json && path && !strcmp(path, "-"))) {
        pnl_error_set(
            error, format < 0
                       ? "'export' needs --as panel, modeline, devicetree, edid, c, verilog or vhdl"
                       : "--json and '-o -' both need standard output");
        return EXIT_REFUSED;
    }
    struct pnl_request *request = front_request(options->operand, options, error);
    if (!request)
        return EXIT_REFUSED;
    /* A mode that no link of ours carries can still be written down. */
    const bool names_link = format == AS_DEVICETREE || format >= AS_C;
    bool ok = pnl_link_choose(&request->link, &request->signal.mode, &request->signal.link,
                              names_link ? &request->notes : NULL, error) ||
              (!options->link.stated && pnl_mode_check(&request->signal.mode, error));
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    ok = ok && write_format(file, (enum format)format, request, options, error);
    fclose(file);
    ok = ok && deliver(text, size, (enum format)format, request, options, error);
    free(text);
    pnl_request_free(request);
    return ok ? EXIT_PASSED : EXIT_REFUSED;
}
