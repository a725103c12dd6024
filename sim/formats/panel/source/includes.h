/* includes.h: where a source's #include files are. */
#pragma once
#include <stdbool.h>

/* Searches the folder of `from`, then the Linux, U-Boot and Zephyr include folders under each of
 * its ancestors, then PANELSIM_PATH. `from` is NULL for standard input. Returns the path of a
 * regular file, to free(), or NULL. */
char *include_find(const char *from, const char *name);

/* Takes the next folder of a list such as PANELSIM_PATH, which may be NULL. Free it with free(). */
char *next_folder(const char **list);
