#include "load.h"

#include <stdlib.h>
#include <unistd.h>

#include "catalogue/catalogue.h"
#include "formats.h"
#include "formats/panel/candidate/cvt.h"
#include "mode/modeline.h"
#include "search_path.h"
#include "support/process.h"

static bool from_content(const struct bytes *bytes, const char *path, unsigned pick,
                         struct pnl_panel *panel, struct pnl_error *error)
{
    struct candidates *candidates = must_allocate(1, sizeof *candidates);
    formats_read(bytes, path, candidates);
    const bool ok = candidates->count ? candidates_choose(candidates, pick, panel, error)
                                      : PNL_FAIL(error, "%s", candidates->fallback_error.message);
    const char *name = !ok && path && candidates->count == 1
                           ? candidate_get(candidates->items[0], "panel", "name")
                           : NULL;
    if (name)
        snprintf(panel->name, sizeof panel->name, "%s", name);
    candidates_clear(candidates);
    free(candidates);
    return ok;
}

bool panel_from_bytes(const struct bytes *bytes, unsigned pick, struct pnl_panel *panel,
                      struct pnl_error *error)
{
    return from_content(bytes, NULL, pick, panel, error);
}

void panel_name_after(struct pnl_panel *panel, const char *path)
{
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path,
               *dot = strrchr(base, '.');
    if (!*panel->name)
        pnl_append(panel->name, sizeof panel->name, "%.*s",
                   (int)(dot && dot > base ? (size_t)(dot - base) : strlen(base)), base);
}

static bool from_file(const char *path, unsigned pick, struct pnl_panel *panel,
                      struct pnl_error *error)
{
    struct bytes bytes;
    if (!bytes_read(path, LARGEST_PANEL_FILE, &bytes, error))
        return false;
    const bool ok = from_content(&bytes, strcmp(path, "-") ? path : NULL, pick, panel, error);
    free(bytes.data);
    if (!ok)
        return PNL_FAIL(error, "%s: %s", path, error->message);
    panel_name_after(panel, path);
    return true;
}

/* Parses WIDTHxHEIGHT[@HZ][R], where R means reduced blanking. */
static bool parse_size(const char *text, long *width, long *height, double *hz, bool *reduced)
{
    char *end = NULL;
    *width = pnl_is_digit(*text) ? strtol(text, &end, 10) : 0;
    const size_t by = !end ? 0 : pnl_starts_with(end, "×") ? strlen("×") : pnl_lower(*end) == 'x';
    if (!by || !pnl_is_digit(end[by]))
        return false;
    *height = strtol(end + by, &end, 10);
    *reduced = pnl_lower(*end) == 'r';
    end += *reduced;
    *hz = *end == '@' && pnl_is_digit(end[1]) ? strtod(end + 1, &end) : 60;
    end += pnl_starts_with(end, "hz") ? 2 : 0;
    *reduced |= pnl_lower(*end) == 'r';
    return !end[pnl_lower(*end) == 'r'];
}

static bool from_cvt(const char *name, long width, long height, double hz, bool reduced,
                     struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_mode mode;
    if (!cvt_mode(width, height, hz, reduced, &mode, error))
        return false;
    memset(panel, 0, sizeof *panel);
    snprintf(panel->name, sizeof panel->name, "%s", name);
    pnl_panel_add_mode(panel, &mode);
    if (mode.h.active != width)
        pnl_findings_add(&panel->findings, PNL_CODE_CVT_WIDTH, PNL_NO_TIME,
                         "CVT works in cells of 8 pixels, so the width is %d, not %ld.",
                         mode.h.active, width);
    return true;
}

/* Looks in order at file names on the search path, the catalogue, and file contents. */
static bool from_name(const char *name, unsigned pick, struct pnl_panel *panel,
                      struct pnl_error *error)
{
    struct candidates *candidates = must_allocate(1, sizeof *candidates);
    struct pnl_error cause;
    search_path_find_file(name, candidates);
    bool ok = !candidates->count && pnl_catalogue_find(name, panel, &cause);
    if (!ok && !candidates->count)
        search_path_find_panel(name, candidates);
    if (candidates->count) {
        ok = candidates_choose(candidates, pick, panel, &cause) ||
             PNL_FAIL(error, "%.80s in PANELSIM_PATH: %s", name, cause.message);
        if (ok && !*panel->name)
            pnl_append(panel->name, sizeof panel->name, "%s", name);
    } else if (!ok) {
        pnl_error_set(error, "%s%s", cause.message,
                      strchr(name, '.') ? ", and there is no such file" : "");
    }
    candidates_clear(candidates);
    free(candidates);
    return ok;
}

/* Reads an argument as if it were a file's content. */
static bool from_paste(const char *text, unsigned pick, struct pnl_panel *panel,
                       struct pnl_error *error)
{
    struct bytes bytes = {(uint8_t *)must_format("%s", text), strlen(text)};
    const bool ok = panel_from_bytes(&bytes, pick, panel, error);
    if (ok && !*panel->name)
        pnl_append(panel->name, sizeof panel->name, "%s", panel->modes[0].name);
    free(bytes.data);
    return ok;
}

bool panel_load(const char *name, unsigned pick, struct pnl_panel *panel, struct pnl_error *error)
{
    long width = 0, height = 0;
    double hz = 0;
    bool reduced = false;
    if (!strchr(name, '/') && pnl_builtin_find(name, panel, NULL))
        return true;
    if (access(name, F_OK) == 0 || strcmp(name, "-") == 0)
        return from_file(name, pick, panel, error);
    if (parse_size(name, &width, &height, &hz, &reduced))
        return from_cvt(name, width, height, hz, reduced, panel, error);
    /* cvt prints a comment line first. */
    const char *line = *name == '#' && strchr(name, '\n') ? strchr(name, '\n') + 1 : name;
    const bool seems_modeline =
        pnl_is_modeline(line) ||
        (strchr(line, ' ') && (pnl_is_digit(*line) || *line == '"') && !strchr(line, '/'));
    if (seems_modeline && pnl_panel_from_modeline(line, panel, error))
        return true;
    if (!seems_modeline && (strchr(name, '\n') || (strchr(name, '=') && !strchr(name, '/'))))
        return from_paste(name, pick, panel, error);
    if (strpbrk(name, " :") && from_paste(name, pick, panel, NULL))
        return true;
    if (seems_modeline)
        return false;
    return strchr(name, '/') ? from_file(name, pick, panel, error)
                             : from_name(name, pick, panel, error);
}
