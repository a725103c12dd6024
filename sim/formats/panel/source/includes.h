/* includes.h: where a source's #include files are. */
#pragma once
#include <stdbool.h>

/* Looks beside the file at `from`, then where the trees of Linux, U-Boot and Zephyr keep such files
 * in each folder above it, then in the folders of PANELSIM_PATH. Only regular files count.
 * Returns a path to free(), or NULL. `from` is NULL for standard input. */
char *include_find(const char *from, const char *name);

/* Takes the next folder of a list such as PANELSIM_PATH, which may be NULL. Free it with free(). */
char *take_folder(const char **list);
