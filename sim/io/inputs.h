/* inputs.h: the files that the program has read, which it must neither replace nor remove. */
#pragma once
#include <stdbool.h>

/* Whoever opens a user's file calls this. */
void inputs_note(int descriptor);

/* Whether the path leads to one of them, under whatever name. */
bool inputs_include(const char *path);

/* For the one command whose purpose is to rewrite what it has read. */
void inputs_forget(void);
