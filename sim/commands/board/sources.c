#include "sources.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "support/platform.h"
#include "support/process.h"
#include "support/text.h"

#define LARGEST_FILE (1 << 16)

static bool in_name(char c)
{
    return pnl_is_letter(c) || pnl_is_digit(c) || c == '_';
}

/* Whether the text uses this file, ignoring comments. A header is used by its file name, and a
 * module by the name without ".sv". */
static bool mentions(const char *text, const char *file_name)
{
    const size_t length = strlen(file_name) - (strstr(file_name, ".svh") ? 0 : strlen(".sv"));
    for (const char *at = text; *at; at++) {
        if (at[0] == '/' && at[1] == '/')
            at += strcspn(at, "\n") - 1;
        else if (!strncmp(at, file_name, length) && !in_name(at[length]) &&
                 (at == text || !in_name(at[-1])))
            return true;
    }
    return false;
}

static bool add_file(struct sources *sources, const char *path, struct pnl_error *error)
{
    struct bytes bytes;
    if (!bytes_read(path, LARGEST_FILE, &bytes, error))
        return false;
    char *text = (char *)bytes.data;
    const char *module = strstr(text, "\nmodule ");
    module = module ? module + strlen("\nmodule ") : NULL;
    sources->files = must_grow(sources->files, sources->count, sizeof *sources->files);
    sources->files[sources->count++] =
        (struct source_file){module ? must_format("%.*s.sv", (int)strcspn(module, " #(\n"), module)
                                    : must_format("%s", strrchr(path, '/') + 1),
                             text, false};
    return true;
}

/* A glob pattern that matches all of our RTL files. */
static char *rtl_pattern(void)
{
    char *home = platform_program_folder(), *built = must_format("%s/data/rtl", home ? home : ".");
    char *pattern = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&pattern, &size);
    for (const char *c = home ? home : "."; *c; c++)
        fprintf(file, strchr("*?[\\", *c) ? "\\%c" : "%c", *c);
    fprintf(file, "/%s/rtl/*/*.sv*", access(built, F_OK) ? "../share/panelsim" : "data");
    fclose(file);
    free(built);
    free(home);
    return pattern;
}

static void mark_needed(struct sources *sources, const char *top)
{
    const char **texts = must_allocate(sources->count + 1, sizeof *texts);
    size_t count = 0;
    texts[count++] = top;
    for (size_t next = 0; next < count; next++)
        for (size_t i = 0; i < sources->count; i++) {
            struct source_file *file = &sources->files[i];
            if (!file->needed && mentions(texts[next], file->name)) {
                file->needed = true;
                texts[count++] = file->text;
            }
        }
    free((void *)texts);
}

bool sources_gather(struct sources *sources, const char *top, struct pnl_error *error)
{
    char *pattern = rtl_pattern();
    glob_t found = {0};
    bool ok = glob(pattern, 0, NULL, &found) == 0 ||
              PNL_FAIL(error, "the RTL is not installed: there is no %s", pattern);
    for (size_t i = 0; ok && i < found.gl_pathc; i++)
        ok = add_file(sources, found.gl_pathv[i], error);
    if (ok)
        mark_needed(sources, top);
    globfree(&found);
    free(pattern);
    return ok;
}

void sources_free(struct sources *sources)
{
    for (size_t i = 0; i < sources->count; i++) {
        free(sources->files[i].name);
        free(sources->files[i].text);
    }
    free(sources->files);
}
