#include "template.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "support/process.h"

static const struct {
    const char *name, *text;
} templates[] = {
#include "board_templates.inc"
};

void values_set(struct values *values, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    values->items = must_grow(values->items, values->count, sizeof *values->items);
    values->items[values->count++] = (struct value){name, text};
}

void values_free(struct values *values)
{
    for (size_t i = 0; i < values->count; i++)
        free(values->items[i].text);
    free(values->items);
}

/* `name` ends at a closing brace. Returns NULL if it is not set. */
static const char *value_of(const struct values *values, const char *name)
{
    const size_t length = strcspn(name, "}");
    for (size_t i = values->count; i--;)
        if (strlen(values->items[i].name) == length && !memcmp(values->items[i].name, name, length))
            return values->items[i].text;
    return NULL;
}

static void fill(FILE *file, const char *at, const struct values *values)
{
    while (*at) {
        if (at[0] != '{' || at[1] != '{' || at[2] == '{') {
            putc(*at++, file);
            continue;
        }
        const bool is_condition = at[2] == '?' || at[2] == '!';
        const char *value = value_of(values, at + 2 + is_condition);
        const bool drops_line = is_condition && (at[2] == '?') != (value != NULL);
        if (!is_condition && value)
            fputs(value, file);
        at = drops_line ? strchr(at, '\n') + 1 : strchr(at, '}') + 2;
    }
}

char *template_fill(const char *name, const struct values *values)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    for (size_t i = 0; i < PNL_COUNT(templates); i++)
        if (!strncmp(templates[i].name, name, strlen(name)) &&
            !strcmp(templates[i].name + strlen(name), ".in"))
            fill(file, templates[i].text, values);
    fclose(file);
    return text;
}
