/* inputs.h: the files that the program has read, which it must neither replace nor remove. */
#pragma once
#include <stdbool.h>

/* Call it whenever a user's file is opened for reading. */
void inputs_note(int descriptor, const char *path);

/* Registers a file that will be read later. `path` may be NULL or "-". */
void inputs_expect(const char *path);

/* Whether the path refers to an input. Another hard link to an input does not count, because
 * outputs are renamed into place, which leaves the input intact. */
bool inputs_include(const char *path);

/* For `regress --bless`, which rewrites the vectors that it has read. */
void inputs_forget(void);
