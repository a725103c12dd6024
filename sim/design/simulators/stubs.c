#include "stubs.h"

#include <string.h>
#include <strings.h>

#include "design/sources/search.h"
#include "support/process.h"

/* What all instances of a module connect and set. */
struct stub {
    const char *name;
    struct names pins, parameters;
};

struct stubs {
    struct pool *pool;
    const struct names *modules;
    struct stub *items;
    size_t count;
};

static void fill_places(struct pool *pool, struct names *names, size_t count, const char *stem)
{
    while (names->count < count)
        names_add(pool, names, pool_format(pool, "%s%zu", stem, names->count));
}

/* GHDL keeps the letter case of a component's name, which the design's list has lost. */
static struct stub *stub_for(struct stubs *stubs, const char *name)
{
    for (size_t i = 0; i < stubs->count; i++)
        if (strcmp(stubs->items[i].name, name) == 0)
            return &stubs->items[i];
    for (size_t i = 0; i < stubs->modules->count; i++)
        if (strcasecmp(stubs->modules->items[i], name) == 0) {
            POOL_APPEND(stubs->pool, stubs->items, stubs->count, (struct stub){.name = name});
            return &stubs->items[stubs->count - 1];
        }
    return NULL;
}

static void take_instance(struct stubs *stubs, const struct hdl_instance *instance)
{
    struct pool *pool = stubs->pool;
    struct stub *stub = stub_for(stubs, instance->unit);
    if (!stub)
        return;
    for (size_t i = 0; i < instance->pins.count; i++)
        names_add_once(pool, &stub->pins, instance->pins.items[i]);
    for (size_t i = 0; i < instance->parameter_count; i++)
        names_add_once(pool, &stub->parameters, instance->parameters[i].name);
    fill_places(pool, &stub->pins, instance->pins_by_place, "pnl_pin");
    fill_places(pool, &stub->parameters, instance->parameters_by_place, "PNL_PARAMETER");
}

static void take_file(struct stubs *stubs, const struct hdl_file *file)
{
    for (size_t u = 0; u < file->unit_count; u++)
        for (size_t i = 0; i < file->units[u]->instance_count; i++) {
            const struct hdl_instance *instance = &file->units[u]->instances[i];
            if (!instance->bound || !instance->bound->needed)
                take_instance(stubs, instance);
        }
}

/* Whether the tools get an empty module of this name anyway. */
static bool is_declared(const struct design *design, const char *name)
{
    for (size_t f = 0; names_have(&design->hollow, name) && f < design->order_count; f++)
        for (size_t u = 0; !design->order[f]->is_library && u < design->order[f]->unit_count; u++)
            if (strcmp(design->order[f]->units[u]->name, name) == 0)
                return true;
    return false;
}

static void put_stub(FILE *file, const struct stub *stub)
{
    fprintf(file, "(* keep *) module \\%s (", stub->name);
    for (size_t i = 0; i < stub->pins.count; i++)
        fprintf(file, "%sinput wire \\%s ", i ? ", " : "", stub->pins.items[i]);
    fputs(");\n", file);
    for (size_t i = 0; i < stub->parameters.count; i++)
        fprintf(file, "  parameter \\%s = 0;\n", stub->parameters.items[i]);
    fputs("endmodule\n", file);
}

bool stubs_write(struct build *build, const struct names *modules, bool with_declared,
                 struct verilog *verilog, struct pnl_error *error)
{
    struct design *design = build->design;
    struct stubs stubs = {.pool = &design->pool, .modules = modules};
    for (size_t f = 0; f < design->order_count; f++)
        if (!design->order[f]->is_vhdl && !design->order[f]->is_cell)
            take_file(&stubs, design->order[f]);
    for (size_t i = 0; i < verilog->from_vhdl.count; i++) {
        const char *path = workspace_path(build->workspace, verilog->from_vhdl.items[i]);
        struct hdl_file file = {.path = path,
                                .folder = build->workspace->folder,
                                .text = path_text(stubs.pool, path, error)};
        if (!file.text)
            return false;
        search_scan(design, &file);
        take_file(&stubs, &file);
    }

    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    for (size_t i = 0; i < stubs.count; i++)
        if (with_declared || !is_declared(design, stubs.items[i].name))
            put_stub(file, &stubs.items[i]);
    fclose(file);
    verilog->stubs = "pnl_stubs.v";
    return workspace_write(build->workspace, verilog->stubs, pool_keep(stubs.pool, text), error);
}
