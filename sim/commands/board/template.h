/* template.h: expands the files in templates/. `{{NAME}}` is replaced by its value. A line that
 * starts with `{{?NAME}}` is kept only if NAME is set, and one with `{{!NAME}}` only if it is
 * not. */
#pragma once
#include <stdio.h>

#include "base/error.h"

/* May be zero-initialized. */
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

/* Values are not expanded again. The caller frees the result. */
char *template_fill(const char *name, const struct values *values);
