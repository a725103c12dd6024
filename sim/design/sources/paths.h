/* paths.h: file names, folders, and the project that lies around a design. */
#pragma once
#include "support/pool.h"
#include "support/words.h"

const char *path_base(const char *path);
const char *path_folder(struct pool *pool, const char *path);
/* `name` itself if it is absolute. */
const char *path_in(struct pool *pool, const char *folder, const char *name);
/* Absolute and without links; NULL if there is no such file. */
const char *path_real(struct pool *pool, const char *path);
/* Relative to the current folder where that is shorter. `path` is real. */
const char *path_shown(struct pool *pool, const char *path);

/* `endings` are words without the dot, and match in any letter case. */
bool path_has_ending(const char *path, const char *endings);
/* Whether the last parts of `path` are `tail`. */
bool path_ends_in(const char *path, const char *tail);
bool path_is_file(const char *path);
bool path_is_folder(const char *path);

/* Steps up and down from one real folder to another. */
unsigned path_distance(const char *a, const char *b);

/* A text file in UTF-8, whatever its encoding. NULL on failure. */
const char *path_text(struct pool *pool, const char *path, struct pnl_error *error);

enum { MOST_LISTED_FILES = 50000 };

/* Adds the files in a folder and `depth` levels below it, in order of name. Hidden ones are left
 * out. Returns false if there are too many. */
bool path_list(struct pool *pool, const char *folder, unsigned depth, struct names *files);

/* The files of the project that holds this folder: its repository, or else three levels up, but
 * never a home folder or a shared one. */
struct names path_list_project(struct pool *pool, const char *folder);
