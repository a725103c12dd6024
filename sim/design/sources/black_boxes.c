#include "black_boxes.h"

#include <string.h>

#include "tokens.h"

static const char *next_code(const char *at)
{
    while (pnl_is_space(*at) || pnl_starts_with(at, "//") || pnl_starts_with(at, "/*"))
        at = verilog_step(at);
    return at;
}

static bool is_word(const char *at, const char *list)
{
    return is_identifier_char(*at) && span_is_in(at, (size_t)(verilog_step(at) - at), list);
}

/* The end of the module that starts here, if it has only ports and parameters; else NULL. */
static const char *end_of_empty(const char *at)
{
    do {
        while (*at && *at != ';' && *at != '`')
            at = verilog_step(at);
        if (*at != ';')
            return NULL;
        at = next_code(at + 1);
    } while (is_word(at, "input output inout parameter"));
    return is_word(at, "endmodule") && *next_code(verilog_step(at)) != ':' ? verilog_step(at)
                                                                           : NULL;
}

static bool is_named_twice(const char *text, const char *name)
{
    unsigned count = 0;
    for (const char *at = text; *at && count < 2; at = verilog_step(at))
        count += is_word(at, name);
    return count == 2;
}

static bool has_model(struct design *design, struct names *cells, const char *name)
{
    struct pool *pool = &design->pool;
    const char *base = pool_format(pool, "%s.sv", name);
    if (!cells->count)
        path_list(pool, path_in(pool, design->settings->data_folder, "cells"), 1, cells);
    for (size_t i = 0; i < cells->count; i++)
        if (path_ends_in(cells->items[i], base))
            return true;
    return false;
}

void black_boxes_blank(struct design *design, struct hdl_file *file)
{
    struct pool *pool = &design->pool;
    const char *text = file->text;
    struct names cells = {0};
    char *copy = NULL;
    if (file->is_vhdl || file->origin == ORIGIN_OURS)
        return;
    for (const char *at = text; *at; at = verilog_step(at)) {
        const char *end = *at == 'm' && is_word(at, "module") ? end_of_empty(at) : NULL;
        if (!end)
            continue;
        const char *start = next_code(verilog_step(at));
        const char *name = pool_format(pool, "%.*s", (int)(verilog_step(start) - start), start);
        if (!has_model(design, &cells, name) || (!file->is_listed && !is_named_twice(text, name)))
            continue;
        file->text = copy = copy ? copy : pool_format(pool, "%s", text);
        file->is_rewritten = true;
        for (const char *c = at; c < end; c++)
            copy[c - text] = *c == '\n' ? '\n' : ' ';
    }
}
