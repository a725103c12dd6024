#include "view.h"

#include <stdlib.h>
#include <string.h>

#include "support/process.h"

static const struct {
    const char *name, *text;
} filters[] = {
#include "filters.inc"
};

bool view_open(struct gtkw *view, struct report *report, const char *dump, struct view_span span,
               struct pnl_error *error)
{
    *view = (struct gtkw){.file = report_open(report, "waves.gtkw", error)};
    if (!view->file)
        return false;
    char *folder = realpath(report->folder, NULL), *path = dump ? realpath(dump, NULL) : NULL;
    view->folder = folder ? folder : must_format("%s", report->folder);
    if (!path)
        path = dump ? must_format("%s", dump) : must_format("%s/%s", view->folder, report->waves);
    gtkw_start(view, path, span.from, span.to, span.marker);
    free(path);
    return true;
}

bool view_close(struct gtkw *view, struct report *report, struct pnl_error *error)
{
    gtkw_group(view, NULL);
    free(view->folder);
    for (size_t i = 0; i < PNL_COUNT(filters); i++) {
        if (!strstr(view->filters_used, filters[i].name))
            continue;
        FILE *file = report_open(report, filters[i].name, error);
        if (!file)
            return false;
        fputs(filters[i].text, file);
    }
    return true;
}
