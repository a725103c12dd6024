#include "directives.h"

#include <string.h>

#include "design/projects/project.h"
#include "files.h"

static const struct directive {
    const char *words;  /* As for text_mentions(). */
    const char *unless; /* The file also says it in a way that simulators read; or NULL. */
    const char *effect;
} directives[] = {
    {"ram_init_file =|ram_init_file=|ram_init_file of", "$readmem",
     "ram_init_file is not followed, so that memory starts empty"},
    {"read_comments_as_hdl on", NULL, "code under read_comments_as_HDL is not read"},
    {"power_up_level high", NULL, "POWER_UP_LEVEL is not followed, so that register starts at 0"},
    {"attribute clkfx_|attribute clkdv_|attribute clkin_divide|attribute init ", "defparam",
     "a cell is set by an attribute in a comment, which is not followed"},
};

static void report(struct design *design, const char *path, const char *text, bool is_vhdl,
                   struct pnl_findings *findings)
{
    for (const struct directive *d = directives; d < directives + PNL_COUNT(directives); d++) {
        /* In VHDL such attributes are declarations, beside the generics. */
        if (!text_mentions(text, d->words) || (d->unless && strstr(text, d->unless)) ||
            (is_vhdl && pnl_starts_with(d->words, "attribute")))
            continue;
        pnl_findings_add(findings, PNL_CODE_DESIGN_DIRECTIVE, PNL_NO_TIME,
                         "%s: %s. The board may differ from the simulation.",
                         path_shown(&design->pool, path), d->effect);
    }
}

static bool defines_synthesis(const struct design *design)
{
    return map_find(&design->macros, NULL, "SYNTHESIS", strlen("SYNTHESIS"));
}

void directives_report(struct design *design, struct pnl_findings *findings)
{
    struct pool *pool = &design->pool;
    struct names testing = {0};
    for (size_t i = 0; i < design->order_count; i++) {
        const struct hdl_file *file = design->order[i];
        if (file->origin == ORIGIN_OURS)
            continue;
        report(design, file->path, file->text, file->is_vhdl, findings);
        if (strstr(file->text, "def SYNTHESIS") && !defines_synthesis(design))
            names_add(pool, &testing, path_shown(pool, file->path));
    }
    for (size_t i = 0; i < design->project_count; i++) {
        const char *text = files_text(design, design->projects[i]->path);
        report(design, design->projects[i]->path, text ? text : "", false, findings);
    }
    if (testing.count)
        names_add(
            pool, &design->notes,
            pool_format(pool,
                        "SYNTHESIS is not defined; --define SYNTHESIS gives what a synthesizer "
                        "may read in %s.",
                        names_joined(pool, &testing, ", ")));
}
