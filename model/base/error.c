#include "error.h"

#include <stdarg.h>
#include <stdio.h>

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
