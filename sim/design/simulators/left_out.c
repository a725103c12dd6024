#include "left_out.h"

#include <string.h>
#include <strings.h>

#include "build_log.h"
#include "design/sources/search.h"
#include "reach.h"
#include "stubs.h"
#include "support/process.h"
#include "verilog_list.h"
#include "yosys.h"

bool left_out_refuse_untraced(struct build *build, const char *modules, struct pnl_error *error)
{
    const char *why = search_why_unknown(build->design, modules);
    return PNL_FAIL(
        error,
        "no source has %.120s, and it is not a cell that panelsim models; give its file "
        "with another --dut, or leave it out with --stub%s%s%s%.180s",
        modules, why ? ". " : "", why ? why : "",
        build->untraced ? ". Yosys could not tell whether it matters: " : "",
        build->untraced ? build->untraced : "");
}

static bool stubs_are_used(const struct design *design, struct pnl_error *error)
{
    const struct pnl_texts *stubs = &design->settings->stubs;
    for (size_t i = 0; i < stubs->count; i++) {
        bool used = false;
        for (size_t u = 0; u < design->unknown.count; u++)
            used |= strcasecmp(design->unknown.items[u], stubs->items[i]) == 0;
        if (!used)
            return PNL_FAIL(error, "--stub: the design has no instance of '%.80s'",
                            stubs->items[i]);
    }
    return true;
}

static void add_item(struct build *build, const char *name, enum omission why)
{
    struct pool *pool = &build->workspace->pool;
    const struct left_out item = {.name = pool_format(pool, "%s", name), .why = why};
    POOL_APPEND(pool, build->left_out.items, build->left_out.count, item);
}

static bool is_pin_net(const struct design *design, const char *name)
{
    for (size_t i = 0; i < design->order_count; i++)
        if (names_have(&design->order[i]->pin_nets, name))
            return true;
    return false;
}

/* Says so if a missing module has an instance whose pins are not spelled out; else NULL. */
static const char *hidden_pins(struct build *build)
{
    const struct hdl_uses uses = design_uses(build->design);
    for (size_t i = 0; i < uses.count; i++) {
        const struct hdl_instance *instance = uses.items[i].instance;
        if (instance->has_wildcard && !instance->bound &&
            !design_has_stub(build->design, instance->unit))
            return pool_format(&build->workspace->pool, "%s is connected by .*", instance->unit);
    }
    return NULL;
}

/* Sets build->untraced if Yosys does not take the design. */
static bool trace(struct build *build, const char *stubs, struct pnl_error *error)
{
    struct workspace *workspace = build->workspace;
    struct verilog verilog;
    struct pnl_error cause;
    const char *refusal = NULL;
    if ((build->untraced = hidden_pins(build)))
        return true;
    if (!yosys_is_usable(build, &cause)) {
        build->untraced = pool_format(&workspace->pool, "%s", cause.message);
        return process_may_continue(error);
    }
    if (!verilog_list(build, READER_YOSYS, &verilog, &refusal, error))
        return false;
    verilog.stubs = stubs;
    if (!refusal && !yosys_write_json(build, &verilog, &refusal, error))
        return false;
    if (refusal)
        build->untraced = build_log_cause(workspace, refusal);
    return refusal || reach_trace(&workspace->pool, workspace_path(workspace, YOSYS_JSON),
                                  verilog.top, &build->left_out, error);
}

/* Without its stub, the simulator would take a library's empty shell for the missing module. */
static const char *shell_among_unknown(const struct design *design)
{
    for (size_t f = 0; f < design->order_count; f++)
        for (size_t u = 0; design->order[f]->is_library && u < design->order[f]->unit_count; u++)
            for (size_t i = 0; i < design->unknown.count; i++) {
                const char *name = design->unknown.items[i];
                if (unit_is_named(design->order[f]->units[u], name, true) &&
                    !design_has_stub(design, name) && !names_have(&design->hollow, name))
                    return name;
            }
    return NULL;
}

/* Keeps only the user's stubs and empty modules, so that the simulator refuses a missing module
 * where it is used. */
static bool keep_stubs(struct build *build, struct verilog *verilog, struct pnl_error *error)
{
    struct left_outs *all = &build->left_out;
    const char *shell = shell_among_unknown(build->design);
    struct names stubs = {0};
    if (shell)
        return left_out_refuse_untraced(build, shell, error);
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].why == LEFT_OUT_STUB ||
            names_have(&build->design->hollow, all->items[i].name)) {
            all->items[stubs.count] =
                (struct left_out){.name = all->items[i].name, .why = LEFT_OUT_STUB};
            names_add(&build->workspace->pool, &stubs, all->items[i].name);
        }
    all->count = stubs.count;
    return stubs_write(build, &stubs, false, verilog, error);
}

bool left_out_write_stubs(struct build *build, struct verilog *verilog, struct pnl_error *error)
{
    const struct design *design = build->design;
    build->left_out = (struct left_outs){0};
    build->untraced = NULL;
    for (size_t i = 0; i < design->unknown.count; i++) {
        const char *name = design->unknown.items[i];
        add_item(build, name, design_has_stub(design, name) ? LEFT_OUT_STUB : LEFT_OUT_MISSING);
    }
    return stubs_are_used(design, error) &&
           (!design->unknown.count || stubs_write(build, &design->unknown, true, verilog, error));
}

bool left_out_trace(struct build *build, struct verilog *verilog, const struct names *implicit,
                    struct pnl_error *error)
{
    for (size_t i = 0; i < implicit->count; i++)
        if (!is_pin_net(build->design, implicit->items[i]))
            add_item(build, implicit->items[i], LEFT_OUT_UNDECLARED);
    bool needs_trace = false;
    for (size_t i = 0; i < build->left_out.count; i++)
        needs_trace |= build->left_out.items[i].why != LEFT_OUT_STUB;
    if (needs_trace && !trace(build, verilog->stubs, error))
        return false;
    if (build->untraced)
        return keep_stubs(build, verilog, error);
    return build->through_yosys || !build->design->hollow.count ||
           stubs_write(build, &build->design->unknown, false, verilog, error);
}
