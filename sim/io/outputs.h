/* outputs.h: files that appear whole or not at all. Each is written under a temporary name, and
 * all are renamed together at the end, so a failed run leaves an earlier result as it was. */
#pragma once
#include <stdio.h>

#include "base/error.h"

struct output {
    char *path, *temporary; /* No temporary name for standard output, a device or a pipe. */
    FILE *file;
};

/* Zero is an empty set. */
struct outputs {
    struct output *items;
    size_t count;
};

/* Makes the folders on the way. A `path` of "-" is standard output. NULL on failure, as for a file
 * that the program has read. */
FILE *outputs_open(struct outputs *outputs, const char *path, struct pnl_error *error);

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

/* Removes whatever was not committed, and frees the set. */
void outputs_discard(struct outputs *outputs);
