#include "outputs.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "inputs.h"
#include "process.h"
#include "text.h"

static bool cannot_write(const char *path, struct pnl_error *error)
{
    return PNL_FAIL(error, "cannot write %s: %s", strcmp(path, "-") != 0 ? path : "standard output",
                    strerror(errno ? errno : EIO));
}

/* Errors are ignored here; opening the file reports them. */
static void make_parents(const char *path)
{
    char *prefix = must_format("%s", path);
    for (char *slash = strchr(prefix + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(prefix, 0777);
        *slash = '/';
    }
    free(prefix);
}

/* Includes the last slash. */
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

static char *temporary_name(const char *path)
{
    const int folder = folder_length(path);
    return must_format("%.*s.%.200s.%ld.tmp", folder, path, path + folder, (long)getpid());
}

/* An output at a symbolic link replaces the link's target, even if that does not exist yet. */
static char *follow_links(const char *path)
{
    struct stat status;
    char target[PATH_MAX];
    const ssize_t length = readlink(path, target, sizeof target);
    char *real = length > 0 ? realpath(path, NULL) : NULL;
    if (real || length <= 0 || stat(path, &status) == 0 || errno != ENOENT)
        return real ? real : must_format("%s", path);
    char *next = must_format("%.*s%.*s", *target == '/' ? 0 : folder_length(path), path,
                             (int)length, target);
    real = follow_links(next);
    free(next);
    return real;
}

static bool is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

/* A link's target is outside the folder, so it is recorded under its own path. */
static struct output output_at(const struct outputs *outputs, const char *path)
{
    const size_t length = outputs->folder ? strlen(outputs->folder) : 0;
    const bool within =
        length && !strncmp(path, outputs->folder, length) && path[length] == '/' && !is_link(path);
    return (struct output){.path = follow_links(path),
                           .name = within ? must_format("%s", path + length + 1) : NULL};
}

FILE *outputs_open(struct outputs *outputs, const char *path, struct pnl_error *error)
{
    struct stat status;
    if (!*path) {
        pnl_error_set(error, "a file name is empty");
        return NULL;
    }
    if (strcmp(path, "-") != 0 && inputs_include(path)) {
        pnl_error_set(error,
                      "%s is an input of this run, so it is not written over; choose another place "
                      "for the output",
                      path);
        return NULL;
    }
    struct output output = output_at(outputs, path);
    if (strcmp(path, "-") == 0) {
        output.file = stdout;
    } else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        output.file = fopen(path, "wbe");
    } else {
        make_parents(output.path);
        output.temporary = temporary_name(output.path);
        unlink(output.temporary);
        output.file = fopen(output.temporary, "wbxe");
    }
    if (!output.file) {
        cannot_write(path, error);
        free(output.path);
        free(output.name);
        free(output.temporary);
        return NULL;
    }
    outputs->items = must_grow(outputs->items, outputs->count, sizeof output);
    outputs->items[outputs->count++] = output;
    return output.file;
}

void outputs_overwrite(struct outputs *outputs, FILE *file)
{
    for (size_t i = 0; i < outputs->count; i++)
        outputs->items[i].overwrites |= outputs->items[i].file == file;
}

bool outputs_link(struct outputs *outputs, const char *existing, const char *path)
{
    struct stat status;
    if ((lstat(path, &status) == 0 && !S_ISREG(status.st_mode)) || inputs_include(path))
        return false;
    const char *source = outputs_current_name(outputs, existing);
    char *temporary = temporary_name(path);
    unlink(temporary);
    if (source == existing || link(source, temporary) != 0) {
        free(temporary);
        return false;
    }
    outputs->items = must_grow(outputs->items, outputs->count, sizeof *outputs->items);
    outputs->items[outputs->count] = output_at(outputs, path);
    outputs->items[outputs->count++].temporary = temporary;
    return true;
}

static bool close_output(struct output *output, struct pnl_error *error)
{
    FILE *file = output->file;
    if (!file)
        return true;
    output->file = NULL;
    const bool written = !ferror(file);
    return ((file == stdout ? fflush(file) : fclose(file)) == 0 && written) ||
           cannot_write(output->path, error);
}

bool outputs_close(struct outputs *outputs, FILE *file, struct pnl_error *error)
{
    for (size_t i = outputs->count; i--;)
        if (outputs->items[i].file == file)
            return close_output(&outputs->items[i], error);
    return true;
}

const char *outputs_current_name(const struct outputs *outputs, const char *path)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (strcmp(outputs->items[i].path, path) == 0 && outputs->items[i].temporary)
            return outputs->items[i].temporary;
    return path;
}

void outputs_tell_saved(const char *path)
{
    progress_clear();
    text_print_message("note: saved the earlier file as %s", path);
}

/* Renames the file to the first free NAME.oldN, unless an earlier NAME.oldN has the same
 * content. */
static bool save(const struct outputs *outputs, const char *path, struct fingerprint content,
                 struct pnl_error *error)
{
    char *copy = NULL;
    int claim = -1, cause = EEXIST;
    for (unsigned n = 1; cause == EEXIST; n++) {
        free(copy);
        copy = must_format("%s.old%u", path, n);
        claim = open(copy, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
        cause = claim < 0 ? errno : 0;
        struct stat status;
        if (cause == EEXIST && lstat(copy, &status) == 0 && S_ISREG(status.st_mode) &&
            fingerprint_equal(content, fingerprint_of(copy)))
            cause = 0;
    }
    if (claim >= 0)
        close(claim);
    if (!cause && (claim >= 0 ? rename(path, copy) : unlink(path)) != 0) {
        cause = errno;
        if (claim >= 0)
            unlink(copy);
    }
    if (!cause && outputs->on_saved)
        outputs->on_saved(outputs->context, copy);
    else if (!cause)
        outputs_tell_saved(copy);
    free(copy);
    return !cause || PNL_FAIL(error, "cannot save the earlier %s: %s", path, strerror(cause));
}

/* Opens the record that covers this output, and gives its name there, which the caller frees. The
 * folder's record is always locked first, to avoid deadlock between processes. */
static struct written *record_of(struct outputs *outputs, const struct output *output, char **name)
{
    if (output->name) {
        if (!outputs->of_folder.entries) {
            written_close(&outputs->of_cache);
            written_open(&outputs->of_folder, outputs->folder);
        }
        *name = must_format("%s", output->name);
        return &outputs->of_folder;
    }
    if (!outputs->of_cache.entries)
        written_open(&outputs->of_cache, NULL);
    const int length = folder_length(output->path);
    char *folder = must_format("%.*s.", length, output->path), *real = realpath(folder, NULL);
    *name = must_format("%s/%s", real ? real : folder, output->path + length);
    free(real);
    free(folder);
    return &outputs->of_cache;
}

static void close_records(struct outputs *outputs)
{
    written_close(&outputs->of_cache);
    written_close(&outputs->of_folder);
}

/* Renames the temporary file into place. Without a temporary file, removes the old one. */
static bool replace(struct outputs *outputs, const struct output *output, struct pnl_error *error)
{
    const char *path = output->path;
    const struct fingerprint fresh =
        output->temporary ? fingerprint_of(output->temporary) : (struct fingerprint){""};
    char *name = NULL;
    struct written *record = record_of(outputs, output, &name);
    struct stat status;
    bool ok = true;
    if (!output->overwrites && lstat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size > 0) {
        const struct fingerprint earlier = fingerprint_of(path);
        ok = fingerprint_equal(earlier, fresh) ||
             fingerprint_equal(earlier, written_get(record, name)) ||
             save(outputs, path, earlier, error);
    }
    if (ok && output->temporary)
        ok = rename(output->temporary, path) == 0 || cannot_write(path, error);
    else if (ok && unlink(path) != 0 && errno != ENOENT)
        ok = PNL_FAIL(error, "cannot remove %s: %s", path, strerror(errno));
    if (ok)
        written_set(record, name, fresh);
    free(name);
    return ok;
}

bool outputs_commit(struct outputs *outputs, struct pnl_error *error)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (!close_output(&outputs->items[i], error))
            return false;
    bool ok = process_may_continue(error);
    for (size_t i = 0; ok && i < outputs->count; i++) {
        struct output *output = &outputs->items[i];
        ok = !output->temporary || replace(outputs, output, error);
        if (ok) {
            free(output->temporary);
            output->temporary = NULL;
        }
    }
    close_records(outputs);
    return ok;
}

static void forget(struct output *output)
{
    close_output(output, NULL);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->name);
    free(output->path);
}

bool outputs_vacate(struct outputs *outputs, const char *path, struct pnl_error *error)
{
    struct output output = output_at(outputs, path);
    struct stat status;
    const bool ok = stat(path, &status) != 0 || !S_ISREG(status.st_mode) || inputs_include(path) ||
                    replace(outputs, &output, error);
    close_records(outputs);
    forget(&output);
    return ok;
}

void outputs_remove_stale(struct outputs *outputs,
                          bool (*is_stale)(const void *context, const char *name),
                          const void *context)
{
    struct written *record = &outputs->of_folder;
    written_open(record, outputs->folder);
    json_t *others = json_copy(record->entries);
    for (size_t i = 0; i < outputs->count; i++)
        if (outputs->items[i].name)
            json_object_del(others, outputs->items[i].name);
    for (void *entry = json_object_iter(others); entry;
         entry = json_object_iter_next(others, entry)) {
        const char *name = json_object_iter_key(entry);
        char *path = must_format("%s/%s", outputs->folder, name);
        if (is_stale(context, name) && !is_link(path) && !inputs_include(path) &&
            fingerprint_equal(fingerprint_of(path), written_get(record, name)) && unlink(path) == 0)
            written_set(record, name, (struct fingerprint){""});
        free(path);
    }
    json_decref(others);
    close_records(outputs);
}

void outputs_drop(struct outputs *outputs, FILE *file)
{
    size_t kept = 0;
    for (size_t i = 0; i < outputs->count; i++) {
        if (outputs->items[i].file == file)
            forget(&outputs->items[i]);
        else
            outputs->items[kept++] = outputs->items[i];
    }
    outputs->count = kept;
}

void outputs_discard(struct outputs *outputs)
{
    for (size_t i = 0; i < outputs->count; i++)
        forget(&outputs->items[i]);
    free(outputs->items);
    *outputs = (struct outputs){0};
}
