#include "verilog_list.h"

#include <string.h>

#include "include_copies.h"

static bool is_number(const char *text)
{
    text += *text == '-';
    return (pnl_is_digit(*text) || *text == '\'') &&
           (!text[strspn(text, "0123456789_.eE")] ||
            (strchr(text, '\'') && !text[strspn(text, "0123456789_'abcdefABCDEFhHoOsSxXzZ")]));
}

/* Converts a --param value to a Verilog literal. Anything but a number becomes an escaped
 * string. */
static const char *verilog_value(struct pool *pool, const char *text)
{
    size_t length = strlen(text);
    if (is_number(text))
        return text;
    if (pnl_starts_with(text, "0x") && text[2] &&
        !text[2 + strspn(text + 2, "0123456789abcdefABCDEF")])
        return pool_format(pool, "%zu'h%s", length > 10 ? 4 * length - 8 : 32, text + 2);
    const bool quoted = length >= 2 && text[0] == '"' && text[length - 1] == '"';
    struct names parts = {0};
    for (size_t i = quoted; i < length - quoted; i++)
        names_add(pool, &parts,
                  strchr("\"\\`", text[i]) || (unsigned char)text[i] < ' '
                      ? pool_format(pool, "\\%03o", text[i])
                      : pool_format(pool, "%c", text[i]));
    return pool_format(pool, "\"%s\"", names_joined(pool, &parts, ""));
}

static void add_include_folders(struct build *build, const struct names *folders, struct verilog *v)
{
    struct pool *pool = &build->workspace->pool;
    for (size_t i = 0; i < folders->count; i++)
        names_add_once(
            pool, &v->options,
            pool_format(pool, "-I%s", workspace_link(build->workspace, folders->items[i])));
}

static void add_file(struct build *build, const struct hdl_file *file, enum reader reader,
                     struct include_copies *copies, struct verilog *v)
{
    struct workspace *workspace = build->workspace;
    struct pool *pool = &workspace->pool;
    struct hdl_file source = *file;
    source.text = include_copies_apply(copies, file);
    const char *text = adapt_source(build->design, &source, reader);
    const char *name = text == file->text ? workspace_source(workspace, file)
                                          : workspace_copy(workspace, file->path, text);
    names_add(pool, file->is_library ? &v->libraries : &v->files, name);
    if (!file->is_cell)
        names_add(pool, &v->own_files, name);
    add_include_folders(build, &file->include_folders, v);
    v->has_delays |= file->has_delays && !file->is_cell;
    v->has_assertions |= file->has_assertions && !file->is_library;
}

bool verilog_list(struct build *build, enum reader reader, struct verilog *verilog,
                  const char **refusal, struct pnl_error *error)
{
    struct verilog *v = verilog;
    const struct design *design = build->design;
    const struct names *parameters = &design->parameters;
    struct pool *pool = &build->workspace->pool;
    struct include_copies copies = include_copies_start(build->workspace, build->design);
    *v = (struct verilog){.top = pool_format(pool, "%s", design->top->name)};
    for (size_t i = 0; i < design->defines.count; i++)
        names_add(pool, &v->options,
                  pool_format(pool, strchr(design->defines.items[i], '=') ? "-D%s" : "-D%s=1",
                              design->defines.items[i]));
    if (build->settings.traced)
        names_add(pool, &v->options, "-DPNL_WAVES");
    for (size_t i = 0; i < design->order_count; i++)
        if (!design->order[i]->is_vhdl)
            add_file(build, design->order[i], reader, &copies, v);
    for (size_t i = 0; !design->top->file->is_vhdl && i < parameters->count; i++) {
        const char *setting = parameters->items[i], *value = strchr(setting, '=') + 1;
        names_add(pool, &v->parameters,
                  pool_format(pool, "%.*s%s", (int)(value - setting), setting,
                              verilog_value(pool, value)));
    }
    const size_t written = v->files.count;
    if (design_has_language(design, true) && !ghdl_convert(build, v, refusal, error))
        return false;
    for (size_t i = written; i < v->files.count; i++) {
        names_add(pool, &v->own_files, v->files.items[i]);
        names_add(pool, &v->from_vhdl, v->files.items[i]);
    }
    return true;
}

void verilog_put_in_bench(struct build *build, struct verilog *verilog)
{
    struct verilog *v = verilog;
    struct pool *pool = &build->workspace->pool;
    const struct names values = tool_parameter_overrides(pool, v);
    names_add(pool, &v->options,
              pool_format(pool, values.count ? "-DPNL_DUT=%s #(%s)" : "-DPNL_DUT=%s%s", v->top,
                          names_joined(pool, &values, ",")));
    names_add(pool, &v->files, tool_data(build, "dpi", "pnl_dut_bench.sv"));
    v->parameters = (struct names){0};
    v->top = "pnl_dut_bench";
}

struct names verilog_parameter_values(struct build *build)
{
    const struct names *parameters = &build->design->parameters;
    struct names values = {0};
    for (size_t i = 0; i < parameters->count; i++)
        names_add(&build->workspace->pool, &values, strchr(parameters->items[i], '=') + 1);
    return values;
}
