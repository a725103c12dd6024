#include "withdraw.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "junit.h"
#include "support/outputs.h"
#include "support/process.h"
#include "support/text.h"

static bool is_file_with_content(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           status.st_size > 0;
}

/* Looks at the content, because even an edited or unrecorded report could pass for the new
 * verdict. */
static bool has_mark(const char *path, const char *mark)
{
    enum { SEARCHED = 1 << 20 };
    FILE *file = is_file_with_content(path) ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    char *text = must_allocate(SEARCHED + 1, 1);
    const bool found = fread(text, 1, SEARCHED, file) && strstr(text, mark);
    free(text);
    fclose(file);
    return found;
}

static void withdraw_file(const char *folder, const char *path, const char *mark)
{
    struct outputs outputs = {.folder = folder};
    struct pnl_error error;
    if (has_mark(path, mark) && !outputs_vacate(&outputs, path, &error))
        text_print_message("warning: an earlier verdict stays: %s", error.message);
    outputs_discard(&outputs);
}

void withdraw_verdict(const char *folder, const char *junit)
{
    static const struct {
        const char *name, *mark;
    } reports[] = {{"report.json", "\"verdict\""}, {"report.html", " - panelsim</title>"}};
    if (junit)
        withdraw_file(folder, junit, "<testsuite");
    for (size_t i = 0; folder && i < PNL_COUNT(reports); i++) {
        char *path = must_format("%s/%s", folder, reports[i].name);
        withdraw_file(folder, path, reports[i].mark);
        free(path);
    }
}

void withdraw_with_error(const char *folder, const char *junit, const char *suite,
                         const char *message)
{
    struct outputs outputs = {.folder = folder};
    withdraw_verdict(folder, junit);
    FILE *file = junit && !is_file_with_content(junit) ? outputs_open(&outputs, junit, NULL) : NULL;
    if (file) {
        junit_write(file, suite, &(struct junit_case){.name = "verdict", .error = message}, 1);
        outputs_commit(&outputs, NULL);
    }
    outputs_discard(&outputs);
}
