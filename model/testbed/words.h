/* words.h: splits a line of options into words, as a shell would. */
#pragma once
#include "base/error.h"

/* Splits at white space, honouring quotes and backslashes; nothing is expanded. The list starts
 * with `first` and ends with NULL. One free() releases it. NULL on failure. */
const char **pnl_split_words(const char *first, const char *line, struct pnl_error *error);
