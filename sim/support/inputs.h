/* inputs.h: the files that the program has read, which it must neither replace nor remove. */
#pragma once
#include <stdbool.h>

/* Whoever opens a user's file calls this. */
void inputs_note(int descriptor, const char *path);

/* For a file that it has been told to read, but has not opened yet. `path` may be NULL or "-". */
void inputs_expect(const char *path);

/* Whether the path leads to one of them. Another hard link to it does not count: outputs are
 * renamed into place, which leaves the input as it is. */
bool inputs_include(const char *path);

/* For the one command whose purpose is to rewrite what it has read. */
void inputs_forget(void);
