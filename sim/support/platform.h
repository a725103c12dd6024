/* platform.h: what POSIX has no call for. Each function has a Linux version and a simpler portable
 * one. */
#pragma once
#include <stdbool.h>

/* The cores that this process may use; at least 1. */
int platform_core_count(void);

/* Call it from main(). Without /proc, the program is located by this name. */
void platform_note_program(const char *argv0);

/* The folder that the running program is in, or NULL. Free it with free(). */
char *platform_program_folder(void);
/* The real path of the folder with cells/, dpi/, rtl/ and the harness: data/ beside the program in
 * a build tree, else the installed share/panelsim. NULL if there is neither. The caller frees it.
 */
char *platform_data_folder(void);

/* The user's cache folder, created if needed. NULL if there is none, or if others can write to it.
 * The caller frees it. */
char *platform_cache_folder(void);

/* Like pipe(), with both ends closed on exec. */
bool platform_pipe(int ends[2]);

/* Tries to enlarge a pipe's buffer to this size. */
void platform_widen_pipe(int end, int bytes);

/* Call it in a child before exec, to get SIGKILL when the parent dies. Does nothing except on
 * Linux. */
void platform_die_with_parent(void);

/* Opens an empty anonymous file, in memory if possible. Returns -1 on failure. */
int platform_memory_file(void);
