#include "unchecked.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void pnl_unchecked_add(struct pnl_unchecked *list, const char *name, const char *format, ...)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i].name, name) == 0)
            return;
    if (list->count == PNL_COUNT(list->items))
        return;
    struct pnl_unchecked_item *item = &list->items[list->count++];
    va_list arguments;
    va_start(arguments, format);
    snprintf(item->name, sizeof item->name, "%s", name);
    vsnprintf(item->how, sizeof item->how, format, arguments);
    va_end(arguments);
}

void pnl_unchecked_append(struct pnl_unchecked *list, const struct pnl_unchecked *more)
{
    for (size_t i = 0; i < more->count; i++)
        pnl_unchecked_add(list, more->items[i].name, "%s", more->items[i].how);
}
