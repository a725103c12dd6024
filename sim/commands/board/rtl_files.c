#include "rtl_files.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "support/platform.h"
#include "support/process.h"
#include "support/text.h"
#include "support/words.h"

#define LARGEST_FILE (1 << 16)

/* Whether the text uses this file, ignoring comments. A header is used by its file name, and a
 * module by the name without ".sv". */
static bool mentions(const char *text, const char *file_name)
{
    const size_t length = strlen(file_name) - (strstr(file_name, ".svh") ? 0 : strlen(".sv"));
    for (const char *at = text; *at; at++) {
        if (at[0] == '/' && at[1] == '/')
            at += strcspn(at, "\n") - 1;
        else if (!strncmp(at, file_name, length) && !is_identifier_char(at[length]) &&
                 (at == text || !is_identifier_char(at[-1])))
            return true;
    }
    return false;
}

static bool add_file(struct rtl_files *rtl, const char *path, struct pnl_error *error)
{
    struct bytes bytes;
    if (!bytes_read(path, LARGEST_FILE, &bytes, error))
        return false;
    char *text = (char *)bytes.data;
    const char *module = strstr(text, "\nmodule ");
    module = module ? module + strlen("\nmodule ") : NULL;
    rtl->files = must_grow(rtl->files, rtl->count, sizeof *rtl->files);
    rtl->files[rtl->count++] =
        (struct rtl_file){module ? must_format("%.*s.sv", (int)strcspn(module, " #(\n"), module)
                                 : must_format("%s", strrchr(path, '/') + 1),
                          text, false};
    return true;
}

/* A glob pattern that matches all of our RTL files. */
static char *rtl_pattern(void)
{
    char *data = platform_data_folder();
    char *pattern = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&pattern, &size);
    for (const char *c = data ? data : "share/panelsim"; *c; c++)
        fprintf(file, strchr("*?[\\", *c) ? "\\%c" : "%c", *c);
    fputs("/rtl/*/*.sv*", file);
    fclose(file);
    free(data);
    return pattern;
}

static void mark_needed(struct rtl_files *rtl, const char *top)
{
    const char **texts = must_allocate(rtl->count + 1, sizeof *texts);
    size_t count = 0;
    texts[count++] = top;
    for (size_t next = 0; next < count; next++)
        for (size_t i = 0; i < rtl->count; i++) {
            struct rtl_file *file = &rtl->files[i];
            if (!file->needed && mentions(texts[next], file->name)) {
                file->needed = true;
                texts[count++] = file->text;
            }
        }
    free((void *)texts);
}

bool rtl_files_read(struct rtl_files *rtl, const char *top, struct pnl_error *error)
{
    char *pattern = rtl_pattern();
    glob_t found = {0};
    bool ok = glob(pattern, 0, NULL, &found) == 0 ||
              PNL_FAIL(error, "the RTL is not installed: there is no %s", pattern);
    for (size_t i = 0; ok && i < found.gl_pathc; i++)
        ok = add_file(rtl, found.gl_pathv[i], error);
    if (ok)
        mark_needed(rtl, top);
    globfree(&found);
    free(pattern);
    return ok;
}

void rtl_files_free(struct rtl_files *rtl)
{
    for (size_t i = 0; i < rtl->count; i++) {
        free(rtl->files[i].name);
        free(rtl->files[i].text);
    }
    free(rtl->files);
}
