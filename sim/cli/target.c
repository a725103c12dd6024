#include "target.h"

#include <stdlib.h>

#include "base/text.h"
#include "io/image.h"
#include "io/process.h"
#include "panel/link_choice.h"
#include "panels/load.h"

static bool choose_mode(struct target *t, const char *name, const struct options *options,
                        struct pnl_error *error)
{
    int64_t pick = 0;
    if (!option_integer(options, OPT_PICK, 1, 1000, &pick, error) ||
        !panel_load(name, (unsigned)pick, &t->panel, error))
        return false;
    const struct pnl_mode *mode = pnl_panel_mode(&t->panel, options->values[OPT_MODE], error);
    if (!mode)
        return false;
    int64_t phase = mode->vs_phase;
    if (!option_integer(options, OPT_VS_PHASE, -PNL_MAX_TOTAL, PNL_MAX_TOTAL, &phase, error))
        return false;
    t->has_panel = true;
    t->request = t->panel.link;
    t->signal.mode = *mode;
    t->signal.mode.vs_phase = (int32_t)phase;
    return true;
}

static bool choose_picture(struct target *t, const struct options *options, struct pnl_error *error)
{
    const char *pattern = options->values[OPT_PATTERN], *image = options->values[OPT_IMAGE];
    const struct pnl_mode *mode = &t->signal.mode;
    t->has_picture = pattern || image;
    if (pattern && image)
        return PNL_FAIL(error, "give --pattern or --image, not both");
    if (pattern)
        return pnl_content_parse(pattern, &t->signal.content, error) ||
               option_refused(OPT_PATTERN, error);
    if (!image)
        return true;
    if (!image_read(image, &t->image, error))
        return false;
    t->signal.content = (struct pnl_content){.pattern = PNL_PATTERN_EXTERNAL, .image = &t->image};
    if (t->has_panel && (t->image.width != mode->h.active || t->image.height != mode->v.active))
        pnl_findings_add(&t->notes, "image-size", PNL_NOTE, PNL_NO_TIME,
                         "The image is %d x %d and the mode %d x %d, so it is centred on black%s.",
                         t->image.width, t->image.height, mode->h.active, mode->v.active,
                         t->image.width > mode->h.active || t->image.height > mode->v.active
                             ? " and cropped"
                             : "");
    return true;
}

struct target *target_open(const char *name, const struct options *options, struct pnl_error *error)
{
    struct target *t = must_allocate(1, sizeof *t);
    const bool has_mode =
        name ? choose_mode(t, name, options, error)
             : !options->values[OPT_MODE] || PNL_FAIL(error, "--mode needs --panel");
    if (has_mode && pnl_link_request_merge(&t->request, &options->link, error) &&
        choose_picture(t, options, error))
        return t;
    target_free(t);
    return NULL;
}

/* A panel that is not built in may have flaws or guesses that shape the run. */
static void pass_on_findings(struct target *t, const struct options *options)
{
    struct pnl_panel *builtin = must_allocate(1, sizeof *builtin);
    const bool depth_given = pnl_link_stated(&options->link, PNL_KEY_BPC) ||
                             pnl_link_stated(&options->link, PNL_KEY_MAPPING);
    if (!pnl_builtin_find(options->operand, builtin, NULL))
        for (const struct pnl_finding *f = t->panel.findings.items;
             f < t->panel.findings.items + t->panel.findings.count; f++)
            if (f->severity > PNL_NOTE ||
                (!depth_given && f == pnl_findings_find(&t->panel.findings, "depth-guessed")))
                pnl_findings_add(&t->notes, f->code, f->severity, PNL_NO_TIME, "%s", f->message);
    free(builtin);
}

struct target *target_open_linked(const struct options *options, struct pnl_error *error)
{
    struct target *t = target_open(options->operand, options, error);
    /* Where the panel leaves the link open, the stream that is asked for settles it. */
    const char *stream = options->values[OPT_STREAM];
    if (t && stream && !pnl_link_stated(&t->request, PNL_KEY_LINK))
        pnl_link_request_set(&t->request, PNL_KEY_LINK,
                             pnl_starts_with(stream, "edp") ? "edp" : stream, NULL);
    if (t && pnl_link_choose(&t->request, &t->signal.mode, &t->signal.link, &t->notes, error)) {
        pass_on_findings(t, options);
        return t;
    }
    target_free(t);
    return NULL;
}

void target_free(struct target *target)
{
    if (target)
        pnl_picture_free(&target->image);
    free(target);
}
