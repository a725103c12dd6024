/* paths.h: file names, folders, and the project around a design. */
#pragma once
#include "support/pool.h"
#include "support/words.h"

const char *path_base(const char *path);
const char *path_folder(struct pool *pool, const char *path);
/* The base name without its last extension. */
const char *path_stem(struct pool *pool, const char *path);
/* Joins the two, or returns `name` if that is absolute. */
const char *path_in(struct pool *pool, const char *folder, const char *name);
/* With one slash for each run of slashes and backslashes. */
const char *path_with_slashes(struct pool *pool, const char *path);
/* Past any ./ and ../ at its start. */
const char *path_without_dots(const char *path);
/* Absolute and without links; NULL if there is no such file. */
const char *path_real(struct pool *pool, const char *path);
/* A real path as shown in messages: relative to the current folder, if that is shorter. */
const char *path_shown(struct pool *pool, const char *path);

/* `extensions` is a space-separated list, without dots. Case is ignored. */
bool path_has_extension(const char *path, const char *extensions);
/* Whether the last parts of `path` are `tail`. */
bool path_ends_in(const char *path, const char *tail);
bool path_ends_in_any_case(const char *path, const char *tail);
bool path_is_file(const char *path);
bool path_is_folder(const char *path);

/* The number of levels up and down between two real paths. */
unsigned path_distance(const char *a, const char *b);

/* A text file in UTF-8, whatever its encoding. NULL on failure. */
const char *path_text(struct pool *pool, const char *path, struct pnl_error *error);

enum { MAX_LISTED_FILES = 50000 };

/* Adds the files in a folder and up to `depth` levels below it, sorted by name and without hidden
 * ones. Returns false if there are too many. */
bool path_list(struct pool *pool, const char *folder, unsigned depth, struct names *files);

/* Lists the project that contains this folder: its git repository, or else up to three levels up,
 * but never a home folder or a shared one. */
struct names path_list_project(struct pool *pool, const char *folder);
