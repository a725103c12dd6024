/* export.c: `panelsim export`. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "formats/panel/formats.h"
#include "link/choice.h"
#include "report/json.h"
#include "report/terminal.h"
#include "support/process.h"

/* The chosen mode becomes the default, and the link options become part of the panel. */
static void apply_options(struct pnl_request *request)
{
    struct pnl_panel *panel = &request->panel;
    const struct pnl_mode *chosen = pnl_panel_mode(panel, request->signal.mode.name, NULL);
    memmove(panel->modes + 1, panel->modes, (size_t)(chosen - panel->modes) * sizeof *chosen);
    panel->modes[0] = request->signal.mode;
    panel->link = request->link;
    panel->link_origins.derived &= ~request->given_link.stated;
    panel->link_origins.guessed &= ~request->given_link.stated;
}

static bool write_result(const char *text, size_t size, const char *format,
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
        json_print(stdout, json_pack("{ss so so}", "format", format, path ? "file" : "text",
                                     path ? json_of_text(path) : json_string(text), "findings",
                                     json_of_findings(&request->notes)));
    else if (ok)
        terminal_print_to_stderr(&request->notes);
    return ok;
}

enum status command_export(const struct pnl_options *options, struct pnl_error *error)
{
    const char *path = options->output;
    const struct export_format *format = export_format_find(options->as, error);
    if (format && options->json && path && strcmp(path, "-") == 0) {
        pnl_error_set(error, "--json and '-o -' both need standard output");
        return EXIT_REFUSED;
    }
    if (!format) {
        if (options->as)
            pnl_option_refused("as", error);
        else
            pnl_error_set(error, "'export' needs --as%s",
                          strstr(error->message, "from") + strlen("from"));
        return EXIT_REFUSED;
    }
    struct pnl_request *request = front_request(options->operand, options, error);
    if (!request)
        return EXIT_REFUSED;
    /* A mode can be exported even if none of our links can carry it. */
    const bool names_link = format->holds & HOLDS_LINK;
    bool ok = pnl_link_choose(&request->link, &request->signal.mode, &request->signal.link,
                              names_link ? &request->notes : NULL, error) ||
              (!options->link.stated && pnl_mode_check(&request->signal.mode, error));
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    front_copy_panel_findings(request, names_link);
    apply_options(request);
    ok = ok && export_write(format,
                            &(struct panel_output){
                                file, &request->panel, &request->signal.mode, &request->signal.link,
                                !path && (options->json || isatty(STDOUT_FILENO)),
                                !options->link.stated && !options->mode && !options->vs_phase.given,
                                &request->notes},
                            error);
    fclose(file);
    ok = ok && write_result(text, size, format->name, request, options, error);
    free(text);
    pnl_request_free(request);
    return ok ? EXIT_PASSED : EXIT_REFUSED;
}
