/* template.h: fills in the files of sim/commands/board/templates. `{{NAME}}` stands for a value,
 * and a line that opens with `{{?NAME}}` or `{{!NAME}}` is kept only if that value is set, or is
 * not. */
#pragma once
#include <stdio.h>

#include "base/error.h"

/* Zero is empty. */
struct values {
    struct value {
        const char *name;
        char *text;
    } * items;
    size_t count;
};

/* A later value hides an earlier one of that name. The name is not copied. */
void values_set(struct values *values, const char *name, const char *format, ...) PNL_PRINTF(3, 4);
void values_free(struct values *values);

/* Values are never read as template. Free the result with free(). */
char *template_fill(const char *name, const struct values *values);
