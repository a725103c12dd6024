/* places.h: the paths in a run.ini. They are relative to the folder that the run started in, and a
 * replay finds that folder again, wherever the project or the file has been moved. */
#pragma once
#include "entries.h"

/* Whether the option with this name, or the operand with this key, always names a file or folder.
 * A panel may or may not. */
bool key_is_path(const char *key);

/* Whether a panel is written as a path. A bare name is a file only if one is there. */
bool panel_is_path(const char *panel);

/* A built-in name wins over a file of that name, as in panel_load(). */
bool panel_is_builtin(const char *name);

/* Whether the path has the same meaning in every folder: it is absolute, or standard input. */
bool place_is_fixed(const char *path);

/* Joins a real folder and a path, and folds the path's leading "./" and "../". */
const char *place_from(struct pool *pool, const char *folder, const char *path);

/* The way from a real folder to an absolute path. */
const char *place_between(struct pool *pool, const char *folder, const char *path);

/* The first of `paths` that is not in the folder, or NULL. */
const char *place_missing(struct pool *pool, const char *folder, const struct names *paths);

/* The nearest folder that has all of `paths`, from the real `folder` up to the top of its
 * repository; or NULL. */
const char *place_above(struct pool *pool, const char *folder, const struct names *paths);
