/* outputs.h: files that appear whole or not at all. Each is written under a temporary name, and
 * all are renamed together at the end.
 *
 * Only a file that is still as panelsim wrote it (written.h) is ever replaced or removed. Any other
 * that is in the way is saved as NAME.old1, NAME.old2 and so on, unless it is empty or has the new
 * content already. */
#pragma once
#include <stdio.h>

#include "base/error.h"
#include "written.h"

struct output {
    char *path, *temporary; /* No temporary name for standard output, a device or a pipe. */
    char *name;             /* Relative to the set's folder, or NULL. */
    FILE *file;
    bool overwrites;
};

/* A zeroed set is empty. */
struct outputs {
    /* The command's output folder, or NULL. It holds the record of the files inside it. Other files
     * are recorded in the user's cache folder. */
    const char *folder;
    /* Called with the new name of each file that is moved aside. Defaults to
     * outputs_tell_saved(). */
    void (*on_saved)(void *context, const char *path);
    void *context;

    struct output *items;
    size_t count;
    struct written of_folder, of_cache; /* Open only during a call. */
};

/* Creates missing folders. A `path` of "-" is standard output. Returns NULL on failure, which
 * includes a path that is one of the run's inputs. */
FILE *outputs_open(struct outputs *outputs, const char *path, struct pnl_error *error);

/* Lets an open file replace an existing one without saving it. */
void outputs_overwrite(struct outputs *outputs, FILE *file);

/* Hard-links a file of this set to a second name. Returns false if it cannot. */
bool outputs_link(struct outputs *outputs, const char *existing, const char *path);

/* Fails if any write to the file did. */
bool outputs_close(struct outputs *outputs, FILE *file, struct pnl_error *error);

/* Closes an open file and removes it from the set. */
void outputs_drop(struct outputs *outputs, FILE *file);

/* Where a file that is not yet committed can be read back. */
const char *outputs_current_name(const struct outputs *outputs, const char *path);

/* Closes the open files and renames all of them into place. */
bool outputs_commit(struct outputs *outputs, struct pnl_error *error);

/* Removes the file at `path` now, or moves it aside. An input stays. */
bool outputs_vacate(struct outputs *outputs, const char *path, struct pnl_error *error);

/* Removes the files in the set's folder for which `is_stale` is true, if panelsim wrote them and
 * they are unchanged. Inputs, links and the files of this set stay. */
void outputs_remove_stale(struct outputs *outputs,
                          bool (*is_stale)(const void *context, const char *name),
                          const void *context);

/* Prints a note on standard error. */
void outputs_tell_saved(const char *path);

/* Removes whatever was not committed, and frees the set. */
void outputs_discard(struct outputs *outputs);
