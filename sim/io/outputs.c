#include "outputs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "inputs.h"
#include "process.h"

static bool cannot_write(const char *path, struct pnl_error *error)
{
    return PNL_FAIL(error, "cannot write %s: %s", strcmp(path, "-") != 0 ? path : "standard output",
                    strerror(errno ? errno : EIO));
}

/* A failure here shows, with its cause, when the file is opened. */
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

static char *temporary_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    const int folder = slash ? (int)(slash + 1 - path) : 0;
    return must_format("%.*s.%.200s.%ld.tmp", folder, path, path + folder, (long)getpid());
}

FILE *outputs_open(struct outputs *outputs, const char *path, struct pnl_error *error)
{
    struct output output = {0};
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
    /* Through a symbolic link, the file behind it is the one replaced. */
    if (lstat(path, &status) == 0 && S_ISLNK(status.st_mode))
        output.path = realpath(path, NULL);
    if (!output.path)
        output.path = must_format("%s", path);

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
        free(output.temporary);
        return NULL;
    }
    outputs->items = must_grow(outputs->items, outputs->count, sizeof output);
    outputs->items[outputs->count++] = output;
    return output.file;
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
    outputs->items[outputs->count++] = (struct output){must_format("%s", path), temporary, NULL};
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

bool outputs_commit(struct outputs *outputs, struct pnl_error *error)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (!close_output(&outputs->items[i], error))
            return false;
    if (!process_may_continue(error))
        return false;
    for (struct output *output = outputs->items; output < outputs->items + outputs->count;
         output++) {
        if (output->temporary && rename(output->temporary, output->path) != 0)
            return cannot_write(output->path, error);
        free(output->temporary);
        output->temporary = NULL;
    }
    return true;
}

static void forget(struct output *output)
{
    close_output(output, NULL);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->path);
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
