#include "files.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "black_boxes.h"
#include "design/projects/project.h"
#include "listed.h"
#include "tokens.h"
#include "translate_off.h"

#define LIST_EXTENSIONS "f vc flist"
#define TOP_OPTIONS "-top --top --top-module -s"

enum { DEEPEST_LIST = 8 };

struct hdl_file *files_read(struct design *design, const char *path, enum origin origin,
                            struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    const char *real = path_real(pool, path);
    if (!real || !path_is_file(real)) {
        pnl_error_set(error, "cannot read %s: %s", path,
                      real ? "it is not a regular file" : strerror(errno));
        return NULL;
    }
    for (size_t i = 0; i < design->file_count; i++)
        if (strcmp(design->files[i]->path, real) == 0) {
            design->files[i]->origin =
                origin < design->files[i]->origin ? origin : design->files[i]->origin;
            return design->files[i];
        }
    struct hdl_file *file = pool_zeroed(pool, sizeof *file);
    *file = (struct hdl_file){.path = real,
                              .folder = path_real(pool, path_folder(pool, path)),
                              .text = path_text(pool, path, error),
                              .origin = origin,
                              .is_vhdl = path_has_extension(path, VHDL_EXTENSIONS)};
    if (!file->text)
        return NULL;
    if (origin != ORIGIN_OURS && !design->settings->as_simulator)
        translate_off_apply(pool, file);
    const char *legal = file->is_vhdl ? file->text : verilog_with_legal_numbers(pool, file->text);
    file->is_rewritten |= legal != file->text;
    file->text = legal;
    black_boxes_blank(design, file);
    return POOL_APPEND(pool, design->files, design->file_count, file);
}

/* Expands the environment variables $NAME, ${NAME} and $(NAME). */
static const char *expand(struct pool *pool, const char *word)
{
    const char *dollar = strchr(word, '$');
    if (!dollar)
        return word;
    const char *name = dollar + 1 + (dollar[1] == '{' || dollar[1] == '('), *end = name;
    while (is_identifier_char(*end))
        end++;
    const char *value = getenv(pool_format(pool, "%.*s", (int)(end - name), name));
    return !value ? word
                  : pool_format(pool, "%.*s%s%s", (int)(dollar - word), word, value,
                                expand(pool, end + (name != dollar + 1 && *end)));
}

static struct names list_words(struct pool *pool, const char *text)
{
    struct names words = {0};
    for (const char *at = pnl_skip_spaces(text); *at; at = pnl_skip_spaces(at)) {
        if (*at == '#' || pnl_starts_with(at, "//")) {
            at += strcspn(at, "\n");
        } else if (pnl_starts_with(at, "/*")) {
            at = strstr(at, "*/") ? strstr(at, "*/") + 2 : at + strlen(at);
        } else {
            const bool quoted = *at == '"';
            const size_t length = strcspn(at + quoted, quoted ? "\"\n" : " \t\n");
            names_add(pool, &words,
                      expand(pool, pool_format(pool, "%.*s", (int)length, at + quoted)));
            at += quoted + length + (quoted && at[length + 1] == '"');
        }
    }
    return words;
}

/* Tools disagree on whether a file list's paths are relative to the list or to the current folder,
 * so try both. */
static const char *listed(struct pool *pool, const char *list, const char *name)
{
    const char *beside = path_in(pool, path_folder(pool, list), name);
    return path_real(pool, beside) || !path_real(pool, name) ? beside : name;
}

static void add_include_folder(struct design *design, const char *folder)
{
    const char *real = path_real(&design->pool, folder);
    if (real)
        names_add_once(&design->pool, &design->include_folders, real);
}

/* What follows an option that sets a parameter, or NULL. */
static const char *parameter_in(const char *word)
{
    static const char *const options[] = {"-G", "-P", "-pvalue+", "+parameter+"};
    for (size_t i = 0; strchr(word, '=') && i < PNL_COUNT(options); i++)
        if (strncmp(word, options[i], strlen(options[i])) == 0)
            return word + strlen(options[i]);
    return NULL;
}

static void take_plus_option(struct design *design, const char *list, const char *word)
{
    struct pool *pool = &design->pool;
    for (const char *at = strchr(word + 1, '+'); at && at[1]; at = strchr(at + 1, '+')) {
        const char *value = pool_format(pool, "%.*s", (int)strcspn(at + 1, "+"), at + 1);
        if (pnl_starts_with(word, "+incdir+"))
            add_include_folder(design, listed(pool, list, value));
        else
            names_add(pool, &design->defines, value);
    }
}

static bool add_folder(struct design *design, const char *folder, unsigned depth,
                       enum origin origin, struct pnl_error *error)
{
    struct names paths = {0};
    if (!path_list(&design->pool, folder, depth, &paths))
        return PNL_FAIL(error, "%s holds more than %d files; name the top's file or its folder",
                        folder, MAX_LISTED_FILES);
    add_include_folder(design, folder);
    if (origin == ORIGIN_FOLDER)
        listed_take_hint(design, &paths);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (path_has_extension(path, "xci") && (path = path_real(&design->pool, path)))
            names_add_once(&design->pool, &design->folder_ip_files, path);
        else if (path && path_has_extension(path, SOURCE_EXTENSIONS) &&
                 !files_read(design, path, origin, error))
            return false;
    }
    return true;
}

/* An .xci is read only if the design turns out to need its module. */
static bool add_file(struct design *design, const char *path, enum origin origin,
                     struct pnl_error *error)
{
    if (path_has_extension(path, "xci") && path_is_file(path)) {
        names_add_once(&design->pool, &design->ip_files, path_real(&design->pool, path));
        return true;
    }
    struct hdl_file *file = files_read(design, path, origin, error);
    if (file)
        file->is_listed = false;
    return file;
}

static bool add_list(struct design *design, const char *list, enum origin origin, unsigned depth,
                     struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    const char *text = path_text(pool, list, error);
    if (depth > DEEPEST_LIST)
        return PNL_FAIL(error, "the file list %s includes itself", list);
    const struct names words = text ? list_words(pool, text) : (struct names){0};
    bool ok = text;
    for (size_t i = 0; ok && i < words.count; i++) {
        const char *word = words.items[i];
        const bool has_value =
            word_is_in(word, "-f -F -v -y -I " TOP_OPTIONS) && i + 1 < words.count;
        const char *value = has_value ? listed(pool, list, words.items[++i]) : NULL;
        if (pnl_starts_with(word, "+incdir+") || pnl_starts_with(word, "+define+"))
            take_plus_option(design, list, word);
        else if (parameter_in(word))
            names_add(pool, &design->listed_parameters, parameter_in(word));
        else if (value && word_is_in(word, TOP_OPTIONS))
            design->listed_top = words.items[i];
        else if (value && word_is_in(word, "-f -F"))
            ok = add_list(design, value, origin, depth + 1, error);
        else if (value && strcmp(word, "-v") == 0)
            ok = files_read(design, value, ORIGIN_BESIDE, error);
        else if (value && strcmp(word, "-y") == 0)
            ok = add_folder(design, value, 0, ORIGIN_BESIDE, error);
        else if (!strncmp(word, "-I", 2))
            add_include_folder(design, value ? value : listed(pool, list, word + 2));
        else if (!strncmp(word, "-D", 2))
            names_add(pool, &design->defines, word + 2);
        else if (*word == '-' || *word == '+')
            names_add_once(pool, &design->ignored_options, word);
        else
            ok = add_file(design, listed(pool, list, word), origin, error);
    }
    return ok;
}

bool files_add(struct design *design, const char *path, enum origin origin, struct pnl_error *error)
{
    if (path_is_folder(path))
        return add_folder(design, path, 12, ORIGIN_FOLDER, error);
    if (path_has_extension(path, LIST_EXTENSIONS))
        return add_list(design, path, origin, 0, error);
    if (project_is_file(path))
        return listed_add(design, path, error);
    return add_file(design, path, origin, error);
}

const struct names *files_of_project(struct design *design)
{
    if (!design->project.count)
        design->project = path_list_project(&design->pool, design->top ? design->top->file->folder
                                                                       : design->files[0]->folder);
    return &design->project;
}

const char *files_text(struct design *design, const char *path)
{
    const char *text = map_find(&design->texts, NULL, path, strlen(path));
    if (!text && (text = path_text(&design->pool, path, NULL)))
        map_set(&design->texts, NULL, path, strlen(path), (void *)text);
    return text;
}

static bool files_differ(struct design *design, const char *a, const char *b)
{
    const char *text_a = files_text(design, a);
    const char *text_b = files_text(design, b);
    return !text_a || !text_b || strcmp(text_a, text_b) != 0;
}

static const char *nearest_of(struct design *design, const char *folder, const char *name,
                              bool (*ends_in)(const char *, const char *), const char **tie)
{
    const struct names *project = files_of_project(design);
    const char *nearest = NULL;
    unsigned least = UINT_MAX;
    *tie = NULL;
    for (size_t i = 0; i < project->count; i++) {
        const char *path = project->items[i];
        if (!ends_in(path, path_without_dots(name)))
            continue;
        const unsigned distance = path_distance(folder, path);
        if (distance < least) {
            least = distance;
            nearest = path;
            *tie = NULL;
        } else if (nearest && distance == least && !*tie && files_differ(design, nearest, path)) {
            *tie = path;
        }
    }
    return nearest;
}

const char *files_nearest(struct design *design, const char *folder, const char *name,
                          const char **tie)
{
    return nearest_of(design, folder, name, path_ends_in, tie);
}

const char *files_nearest_in_any_case(struct design *design, const char *folder, const char *name,
                                      const char **tie)
{
    return nearest_of(design, folder, name, path_ends_in_any_case, tie);
}

bool files_is_list_or_project(const char *path)
{
    return path_has_extension(path, LIST_EXTENSIONS " xci") || project_is_file(path);
}

bool files_is_build_script(const char *path)
{
    return pnl_starts_with(path_base(path), "makefile") ||
           path_has_extension(path,
                              "mk tcl ys f sh gprj qsf qip prj xpr xise ldf rdf core yaml yml");
}
