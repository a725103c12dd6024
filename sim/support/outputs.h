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
    char *name;             /* Within the set's folder, or NULL. */
    FILE *file;
    bool overwrites;
};

/* Zero is an empty set. */
struct outputs {
    /* The folder that the command fills, or NULL. It holds the record of the paths that start with
     * it. That of the others is in the user's cache folder. */
    const char *folder;
    /* Gets the new name of each saved file. With NULL, outputs_tell_saved() does. */
    void (*on_saved)(void *context, const char *path);
    void *context;

    struct output *items;
    size_t count;
    struct written of_folder, of_cache; /* Open only during a call. */
};

/* Makes the folders on the way. A `path` of "-" is standard output. NULL on failure, as for a file
 * that the program has read. */
FILE *outputs_open(struct outputs *outputs, const char *path, struct pnl_error *error);

/* Lets an open file replace whatever has its name, with nothing saved. */
void outputs_overwrite(struct outputs *outputs, FILE *file);

/* Gives a file of this set a second name, and returns whether the file system could. */
bool outputs_link(struct outputs *outputs, const char *existing, const char *path);

/* Fails if any write to the file did. */
bool outputs_close(struct outputs *outputs, FILE *file, struct pnl_error *error);

/* Gives up an open file, as if it had never been started. */
void outputs_drop(struct outputs *outputs, FILE *file);

/* Where a file that is not yet committed can be read back. */
const char *outputs_current_name(const struct outputs *outputs, const char *path);

/* Closes what is open and gives every file its name. */
bool outputs_commit(struct outputs *outputs, struct pnl_error *error);

/* Frees the name at once, by removing or saving the file. An input stays. */
bool outputs_vacate(struct outputs *outputs, const char *path, struct pnl_error *error);

/* Removes those files of the set's folder that are as panelsim wrote them, and for whose name
 * `is_stale` holds. Inputs, links and the files of this set stay. */
void outputs_remove_stale(struct outputs *outputs,
                          bool (*is_stale)(const void *context, const char *name),
                          const void *context);

/* On standard error. */
void outputs_tell_saved(const char *path);

/* Removes whatever was not committed, and frees the set. */
void outputs_discard(struct outputs *outputs);
