#include "load.h"

#include <libxcvt/libxcvt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "catalogue/catalogue.h"
#include "devicetree.h"
#include "edid/edid.h"
#include "edid_finder.h"
#include "io/process.h"
#include "mode/modeline.h"
#include "panel_file.h"

static bool same_timing(const struct pnl_mode *a, const struct pnl_mode *b)
{
    return a->clock_hz == b->clock_hz && a->interlaced == b->interlaced &&
           !memcmp(&a->h, &b->h, sizeof a->h) && !memcmp(&a->v, &b->v, sizeof a->v);
}

/* Each different modeline becomes a mode. In a log, those that cannot be read are passed over. */
static bool from_modelines(const char *text, struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_error first_failure = {""}, cause;
    unsigned number = 1;
    memset(panel, 0, sizeof *panel);
    for (const char *line = text; line; line = pnl_next_line(line), number++) {
        struct pnl_mode mode;
        if (!pnl_is_modeline(line))
            continue;
        if (!pnl_modeline_parse(line, &mode, &cause) || !pnl_mode_check(&mode, &cause)) {
            if (!*first_failure.message)
                pnl_error_set(&first_failure, "line %u: %s", number, cause.message);
            continue;
        }
        bool known = false;
        for (unsigned i = 0; i < panel->mode_count; i++)
            known |= same_timing(&panel->modes[i], &mode);
        if (!known)
            pnl_panel_add_mode(panel, &mode);
    }
    if (!panel->mode_count)
        return PNL_FAIL(error, "%s",
                        *first_failure.message ? first_failure.message
                        : *pnl_skip_spaces(text)
                            ? "it holds no panel file, EDID, devicetree timing or modeline"
                            : "it is empty");
    if (*first_failure.message)
        pnl_findings_add(&panel->findings, PNL_CODE_MODELINE_SKIPPED, PNL_NO_TIME,
                         "A modeline is skipped: %.400s.", first_failure.message);
    return true;
}

static bool from_edids(const struct edid_list *list, unsigned pick, struct pnl_panel *panel,
                       struct pnl_error *error)
{
    if (pick <= list->count && (pick || list->count == 1)) {
        const struct found_edid *edid = &list->items[pick ? pick - 1 : 0];
        return pnl_edid_parse(edid->bytes, edid->size, panel, error);
    }
    char choices[600] = "";
    for (unsigned i = 0; i < list->count; i++)
        if (pnl_edid_parse(list->items[i].bytes, list->items[i].size, panel, NULL))
            pnl_append(choices, sizeof choices, "%s%u = %s, %dx%d", i ? "; " : "", i + 1,
                       panel->name, panel->modes[0].h.active, panel->modes[0].v.active);
        else
            pnl_append(choices, sizeof choices, "%s%u = unusable", i ? "; " : "", i + 1);
    return PNL_FAIL(error, "it holds %u different EDID%s; choose with --pick N: %s", list->count,
                    list->count > 1 ? "s" : "", choices);
}

bool panel_from_bytes(const struct bytes *bytes, unsigned pick, struct pnl_panel *panel,
                      struct pnl_error *error)
{
    struct edid_list *edids = must_allocate(1, sizeof *edids);
    const bool is_blob = devicetree_is_blob(bytes);
    edid_find_raw(bytes, edids);
    char *text = is_blob || edids->count ? NULL : text_decode(bytes);
    const bool is_panel_file = text && panel_file_recognise(text);
    const bool is_source = text && !is_panel_file && devicetree_is_source(text);
    if (text && !is_panel_file && !is_source)
        edid_find_in_text(text, edids);

    bool ok = false;
    if (is_panel_file)
        ok = panel_file_read(text, panel, error);
    else if (is_source)
        ok = devicetree_read_source(text, pick, panel, error);
    else if (is_blob) /* One with no timing node may still hold an EDID. */
        ok = devicetree_read_blob(bytes, pick, panel, error) ||
             (edids->count && from_edids(edids, pick, panel, error));
    else if (edids->count)
        ok = from_edids(edids, pick, panel, error);
    else
        ok = from_modelines(text, panel, error);
    if (!ok && !edids->count && edids->longest_fragment)
        pnl_error_set(error, "an EDID starts in it, but only %zu of its 128 bytes could be read",
                      edids->longest_fragment);
    free(text);
    free(edids);
    return ok;
}

static bool from_file(const char *path, unsigned pick, struct pnl_panel *panel,
                      struct pnl_error *error)
{
    struct bytes bytes;
    if (!bytes_read(path, LARGEST_PANEL_FILE, &bytes, error))
        return false;
    const bool ok = panel_from_bytes(&bytes, pick, panel, error);
    free(bytes.data);
    if (!ok)
        return PNL_FAIL(error, "%s: %s", path, error->message);
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path,
               *dot = strrchr(base, '.');
    if (!*panel->name)
        pnl_append(panel->name, sizeof panel->name, "%.*s",
                   (int)(dot && dot > base ? (size_t)(dot - base) : strlen(base)), base);
    return true;
}

/* WIDTHxHEIGHT, then perhaps @HZ, then perhaps R for reduced blanking. */
static bool parse_size(const char *text, long *width, long *height, double *hz, bool *reduced)
{
    char *end = NULL;
    *width = pnl_is_digit(*text) ? strtol(text, &end, 10) : 0;
    if (!end || pnl_lower(*end) != 'x' || !pnl_is_digit(end[1]))
        return false;
    *height = strtol(end + 1, &end, 10);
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
    if (width < 64 || height < 16 || width > 16384 || height > 16384 || !(hz >= 10 && hz <= 1000))
        return PNL_FAIL(
            error, "'%.40s' is outside the limits for CVT: 64x16 to 16384x16384, at 10 to 1000 Hz",
            name);
    struct libxcvt_mode_info *cvt =
        libxcvt_gen_mode_info((int)width, (int)height, (float)hz, reduced, false);
    if (!cvt)
        return PNL_FAIL(error, "out of memory");
    char *line = must_format("%s %u %u %u %u %u %u %u %u %chsync %cvsync",
                             pnl_format_decimal((int64_t)cvt->dot_clock, 3).text, cvt->hdisplay,
                             cvt->hsync_start, cvt->hsync_end, cvt->htotal, cvt->vdisplay,
                             cvt->vsync_start, cvt->vsync_end, cvt->vtotal,
                             cvt->mode_flags & LIBXCVT_MODE_FLAG_HSYNC_POSITIVE ? '+' : '-',
                             cvt->mode_flags & LIBXCVT_MODE_FLAG_VSYNC_POSITIVE ? '+' : '-');
    const bool ok =
        pnl_panel_from_modeline(line, panel, error) ||
        PNL_FAIL(error, "CVT gives no usable mode for '%.40s': %s", name, error->message);
    if (ok)
        snprintf(panel->name, sizeof panel->name, "%s", name);
    if (ok && cvt->hdisplay != width)
        pnl_findings_add(&panel->findings, PNL_CODE_CVT_WIDTH, PNL_NO_TIME,
                         "CVT works in cells of 8 pixels, so the width is %u, not %ld.",
                         cvt->hdisplay, width);
    free(line);
    free(cvt);
    return ok;
}

bool panel_load(const char *name, unsigned pick, struct pnl_panel *panel, struct pnl_error *error)
{
    long width = 0, height = 0;
    double hz = 0;
    bool reduced = false;
    struct pnl_error unknown;
    if (!strchr(name, '/') && pnl_builtin_find(name, panel, &unknown))
        return true;
    if (access(name, F_OK) == 0 || strcmp(name, "-") == 0)
        return from_file(name, pick, panel, error);
    if (parse_size(name, &width, &height, &hz, &reduced))
        return from_cvt(name, width, height, hz, reduced, panel, error);
    /* cvt prints a comment line first. */
    const char *line = *name == '#' && strchr(name, '\n') ? strchr(name, '\n') + 1 : name;
    if (pnl_is_modeline(line) ||
        (strchr(line, ' ') && (pnl_is_digit(*line) || *line == '"') && !strchr(line, '/')))
        return pnl_panel_from_modeline(line, panel, error);
    if (strchr(name, '/'))
        return from_file(name, pick, panel, error);
    return PNL_FAIL(error, "%s%s", unknown.message,
                    strchr(name, '.') ? ", and there is no such file" : "");
}
