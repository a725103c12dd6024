/* platform.h: what POSIX has no call for. Each has a way for Linux, and a plainer one elsewhere. */
#pragma once
#include <stdbool.h>

/* The cores that this process may use; at least 1. */
int platform_core_count(void);

/* Call it from main(): where the system does not tell, the program is found by this name. */
void platform_note_program(const char *argv0);

/* The folder that the running program is in, or NULL. Free it with free(). */
char *platform_program_folder(void);

/* The user's folder for what panelsim keeps between runs, made if need be. NULL if there is none,
 * or if others could write there. Free it with free(). */
char *platform_cache_folder(void);

/* Like pipe(), with both ends closed on exec. */
bool platform_pipe(int ends[2]);

/* Asks for room for so many bytes in a pipe. Where that cannot be, it keeps what it has. */
void platform_widen_pipe(int end, int bytes);

/* In a child, before exec: it gets SIGKILL if its parent dies. Where there is no such thing, the
 * parent's own clean-up is all there is. */
void platform_die_with_parent(void);

/* A descriptor of an empty file that has no name, in memory where that can be; -1 on failure. */
int platform_memory_file(void);
