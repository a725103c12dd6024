#include "error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void pnl_error_set(struct pnl_error *error, const char *format, ...)
{
    if (!error)
        return;
    struct pnl_error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}

void *pnl_allocate(size_t size, struct pnl_error *error)
{
    void *memory = calloc(1, size);
    if (!memory)
        pnl_error_set(error, "out of memory");
    return memory;
}
