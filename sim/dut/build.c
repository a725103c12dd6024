#include "build.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "child.h"
#include "io/process.h"
#include "io/text.h"
#include "top_module.h"

enum { LARGEST_SOURCE = 64 << 20 };

/* Each word is to be freed. */
struct words {
    char **items;
    size_t count;
};

static void add(struct words *words, char *word)
{
    words->items = must_grow(words->items, words->count, sizeof word);
    words->items[words->count++] = word;
}

char *build_folder_open(struct pnl_error *error)
{
    const char *given = getenv("TMPDIR");
    char *real = given ? realpath(given, NULL) : NULL;
    char *plain = real ? text_identifier(real, "/.-") : NULL;
    char *folder = must_format("%s/panelsim-XXXXXX", real && !strcmp(real, plain) ? real : "/tmp");
    free(plain);
    free(real);
    if (mkdtemp(folder))
        return folder;
    pnl_error_set(error, "cannot make %s: %s", folder, strerror(errno));
    free(folder);
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void build_folder_close(char *folder)
{
    if (folder)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(folder);
}

static bool link_in(const char *folder, const char *name, const char *target,
                    struct pnl_error *error)
{
    char *real = realpath(target, NULL), *path = must_format("%s/%s", folder, name);
    const bool ok = (real && symlink(real, path) == 0) ||
                    PNL_FAIL(error, "cannot use %s: %s", target, strerror(errno));
    free(path);
    free(real);
    return ok;
}

/* Our own files lie beside the program in a build folder, and else where they are installed. */
static bool link_ours(const char *folder, struct pnl_error *error)
{
    char *home = realpath("/proc/self/exe", NULL);
    if (!home)
        return PNL_FAIL(error, "cannot find the program's own folder: %s", strerror(errno));
    *strrchr(home, '/') = '\0';
    char *built = must_format("%s/data/dpi", home);
    const bool installed = access(built, F_OK) != 0;
    char *data = must_format("%s/%s", home, installed ? "../share/panelsim" : "data");
    char *library = must_format("%s/%s", home, installed ? PANELSIM_BIN_TO_LIB : ".");
    const bool ok =
        link_in(folder, "panelsim", data, error) && link_in(folder, "lib", library, error);
    free(library);
    free(data);
    free(built);
    free(home);
    return ok;
}

/* Adds the file, and its folder as a place for includes and other modules. */
static bool add_source(const char *folder, const char *path, size_t number, struct words *words,
                       struct pnl_error *error)
{
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    char *beside = must_format("%.*s.", (int)(base - path), path),
         *plain = text_identifier(base, ".-");
    char *near = must_format("near%zu", number),
         *name = must_format("dut%zu_%.100s", number, plain);
    const bool ok = link_in(folder, name, path, error) && link_in(folder, near, beside, error);
    add(words, must_format("-y"));
    add(words, near);
    add(words, name);
    free(plain);
    free(beside);
    return ok;
}

static bool add_top(const char *path, struct words *words, struct pnl_error *error)
{
    struct bytes source;
    if (!bytes_read(path, LARGEST_SOURCE, &source, error))
        return false;
    char *top = top_module((const char *)source.data, path);
    const bool found = top;
    if (found)
        add(words, must_format("-DPNL_DUT=%s", top));
    free(top);
    free(source.data);
    return found || PNL_FAIL(error, "%s has no module; the first --dut holds the top one", path);
}

static bool add_sources(const char *folder, const struct pnl_texts *files, struct words *words,
                        struct pnl_error *error)
{
    for (size_t i = 0; i < files->count; i++)
        if ((!i && !add_top(files->items[i], words, error)) ||
            !add_source(folder, files->items[i], i + 1, words, error))
            return false;
    return true;
}

static void show_log(const char *folder)
{
    char *path = must_format("%s/log", folder);
    struct bytes log;
    if (bytes_read(path, LARGEST_SOURCE, &log, NULL)) {
        fwrite(log.data, 1, log.size, stderr);
        free(log.data);
    }
    free(path);
}

static bool verilate(const char *folder, struct words *words, struct pnl_error *error)
{
    int status = 0;
    /* An outer make hands its variables down through these, and they are users' text. */
    unsetenv("MAKEFLAGS");
    unsetenv("MFLAGS");
    if (isatty(STDERR_FILENO))
        fputs("Building the design with Verilator.\n", stderr);
    if (!child_run((const char *const *)words->items, folder, "log", &status, error))
        return PNL_FAIL(error, "%s; --dut needs the packages verilator, g++ and make",
                        error->message);
    if (status)
        show_log(folder);
    return !status ||
           PNL_FAIL(error,
                    "the design does not build; docs/api.md lists the ports that it may have");
}

bool build_bench(const char *folder, const struct pnl_texts *files, bool traced,
                 struct pnl_error *error)
{
    /* Ours come last, and of two modules with one name the first counts. */
    static const char *const before[] = {"verilator",
                                         "--binary",
                                         "-j",
                                         "0",
                                         "-O3",
                                         "--x-initial",
                                         "unique",
                                         "--timescale",
                                         "1ps/1ps",
                                         "-Wno-fatal",
                                         "-Wno-lint",
                                         "-Wno-style",
                                         "-Wno-MODDUP",
                                         "-Wno-TIMESCALEMOD",
                                         "--no-MMD",
                                         "--Mdir",
                                         "obj",
                                         "-o",
                                         "bench",
                                         "--top-module",
                                         "pnl_dut_bench",
                                         "+libext+.sv+.v"};
    static const char *const after[] = {"-F", "panelsim/rtl/files.f", "panelsim/dpi/pnl_dpi_pkg.sv",
                                        "panelsim/dpi/pnl_dut_bench.sv", "-LDFLAGS"};
    struct words words = {0};
    for (size_t i = 0; i < PNL_COUNT(before); i++)
        add(&words, must_format("%s", before[i]));
    bool ok = add_sources(folder, files, &words, error) && link_ours(folder, error);
    for (size_t i = 0; i < PNL_COUNT(after); i++)
        add(&words, must_format("%s", after[i]));
    add(&words, must_format("-L../lib -Wl,-rpath,%s/lib -lpanelsim-dpi", folder));
    if (traced)
        add(&words, must_format("--trace"));
    add(&words, NULL);
    ok = ok && verilate(folder, &words, error);
    for (size_t i = 0; i < words.count; i++)
        free(words.items[i]);
    free(words.items);
    return ok;
}
