#include "build_log.h"

#include <stdio.h>
#include <string.h>

enum { LINES_SHOWN = 12 };

/* Linkers, shells and the system name a cause without the word "error". */
static const char *const causes[] = {"rror",
                                     "ERROR",
                                     "sorry",
                                     ".vhd",
                                     "undefined reference",
                                     "Undefined symbols",
                                     "multiple definition",
                                     "cannot find",
                                     "not found",
                                     "No such file",
                                     "No space left",
                                     "Permission denied",
                                     "Killed",
                                     NULL};

/* Lines that only summarize an earlier failure. */
static const char *const summaries[] = {
    "ld returned", "linker command failed", "Exiting due to", "Command Failed", "] Error ", NULL};
static const char *const warnings[] = {
    "%Warning", "warning:", "Warning:", "note:", "In file included", NULL};

static bool line_has(const char *line, const char *const *texts)
{
    const size_t length = strcspn(line, "\n");
    for (; *texts; texts++)
        if (memmem(line, length, *texts, strlen(*texts)))
            return true;
    return false;
}

/* Indented lines quote the source, which may hold any word. */
static bool may_be_cause(const char *line)
{
    return !pnl_is_space(*line) && *line && !line_has(line, summaries) && !line_has(line, warnings);
}

static const char *cause_in(const char *log)
{
    const char *first = NULL;
    for (const char *line = log; line; line = pnl_next_line(line)) {
        if (!may_be_cause(line))
            continue;
        if (line_has(line, causes))
            return line;
        first = first ? first : line;
    }
    return first ? first : log;
}

const char *build_log_cause(struct workspace *workspace, const char *log)
{
    struct pool *pool = &workspace->pool;
    const char *line = cause_in(log);
    if (*line == '%')
        line += strcspn(line, " \n");
    line += strspn(line, " ");
    line = pool_format(pool, "%.*s", (int)strcspn(line, "\n"), line);
    return *line ? pool_keep(pool, workspace_translate(workspace, line)) : "it gives no message";
}

void build_log_show(struct workspace *workspace, const char *log)
{
    const char *line = pool_keep(&workspace->pool, workspace_translate(workspace, cause_in(log)));
    for (int shown = 0; line && *line && shown < LINES_SHOWN; line = pnl_next_line(line), shown++)
        fprintf(stderr, "%.*s\n", (int)strcspn(line, "\n"), line);
}
