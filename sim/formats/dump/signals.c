#include "signals.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "support/process.h"

static bool store_name(struct signals *s, const char *text, uint32_t *offset,
                       struct pnl_error *error)
{
    s->names_size += !s->names_size; /* Offset 0 stands for no name. */
    if (s->names_size + strlen(text) >= MAX_NAME_BYTES)
        return PNL_FAIL(error, "the signal names are past the limit of 16 MiB; dump fewer signals");
    if (s->names_size + strlen(text) >= s->names_room) {
        s->names_room = 2 * (s->names_size + strlen(text)) + 1024;
        s->names = must_resize(s->names, s->names_room, 1);
        *s->names = '\0';
    }
    *offset = (uint32_t)s->names_size;
    s->names_size = (size_t)(stpcpy(s->names + s->names_size, text) + 1 - s->names);
    return true;
}

/* Takes a trailing [7:0], [3] or VHDL's (3) off the name. */
static void take_range(char *name, struct variable *var)
{
    const size_t length = strlen(name);
    char *open = length && strchr("])", name[length - 1])
                     ? strrchr(name, name[length - 1] == ']' ? '[' : '(')
                     : NULL,
         *end = NULL;
    if (!open || open == name)
        return;
    const long left = strtol(open + 1, &end, 10);
    const bool is_range = *end == ':';
    const long right = is_range ? strtol(end + 1, &end, 10) : left;
    if (end != name + length - 1 || end == open + 1 || left > INT32_MAX / 2 ||
        left < INT32_MIN / 2 || right > INT32_MAX / 2 || right < INT32_MIN / 2 ||
        labs(left - right) + 1 != var->width)
        return;
    *open = '\0';
    var->left = (int32_t)left;
    var->right = (int32_t)right;
    var->has_range = true;
    var->is_bit = !is_range;
}

bool signals_add(struct signals *signals, struct declaration declared, struct pnl_error *error)
{
    if (signals->var_count == MAX_SIGNALS)
        return PNL_FAIL(error, "the dump is past the limit of 300000 signals; dump only the pins");
    if (!declared.width)
        return true;
    const uint64_t scope = map_key(declared.scope, strlen(declared.scope));
    struct variable var = {.id = declared.id,
                           .scope = map_get(&signals->scopes, scope),
                           .width = declared.width,
                           .left = (int32_t)declared.width - 1,
                           .direction = declared.direction,
                           .is_real = declared.is_real};
    if ((!var.scope && !store_name(signals, declared.scope, &var.scope, error)) ||
        !store_name(signals, declared.name, &var.name, error))
        return false;
    take_range(signals->names + var.name, &var);
    map_put(&signals->scopes, scope, var.scope);
    signals->vars = must_grow(signals->vars, signals->var_count, sizeof var);
    signals->vars[signals->var_count++] = var;
    return true;
}

bool signals_add_path(struct signals *signals, const char *path, uint64_t id, uint32_t width,
                      struct pnl_error *error)
{
    char *text = must_format("%s", path), *name = text, *out = text;
    for (const char *in = path; *in; in++) {
        const bool parts = (*in == '/' || *in == '|') && in > path && in[1];
        const bool range = in[0] == '.' && in[1] == '.';
        if (in[0] == ' ' && in[1] == '[')
            continue;
        *out++ = (char)(parts ? '.' : range ? ':' : *in);
        name = parts ? out : name;
        in += range;
    }
    *out = '\0';
    if (name > text)
        name[-1] = '\0';
    const bool ok =
        signals_add(signals,
                    (struct declaration){
                        .scope = name > text ? text : "", .name = name, .id = id, .width = width},
                    error);
    free(text);
    return ok;
}

/* The names of the variables that are being sorted. qsort() has no argument for them. */
static _Thread_local const char *sorted_names;

static void sort_vars(struct signals *s, int (*compare)(const void *, const void *))
{
    sorted_names = s->names;
    qsort(s->vars, s->var_count, sizeof *s->vars, compare);
}

static int compare_paths(const void *left, const void *right)
{
    const struct variable *a = left, *b = right;
    const int by_scope = strcmp(sorted_names + a->scope, sorted_names + b->scope),
              by_name = strcmp(sorted_names + a->name, sorted_names + b->name);
    return by_scope ? by_scope : by_name ? by_name : (a->name > b->name) - (a->name < b->name);
}

/* Offsets in the name table give the order of declaration, so the names are stored again. */
void signals_order_by_name(struct signals *signals)
{
    struct signals *s = signals;
    char *old = s->names;
    uint32_t old_scope = 0, scope = 0;
    if (!s->var_count)
        return;
    sort_vars(s, compare_paths);
    s->names = NULL;
    s->names_size = s->names_room = 0;
    for (struct variable *var = s->vars; var < s->vars + s->var_count; var++) {
        if (var->scope != old_scope) {
            old_scope = var->scope;
            store_name(s, old + old_scope, &scope, NULL);
            map_put(&s->scopes, map_key(old + old_scope, strlen(old + old_scope)), scope);
        }
        var->scope = scope;
        store_name(s, old + var->name, &var->name, NULL);
    }
    free(old);
}

/* Brings the bits of a vector together. The order is otherwise that of the names. */
static int compare_vars(const void *left, const void *right)
{
    const struct variable *a = left, *b = right;
    const int by_name = strcmp(sorted_names + a->name, sorted_names + b->name);
    if (a->scope != b->scope)
        return a->scope < b->scope ? -1 : 1;
    return by_name                  ? by_name
           : a->is_bit != b->is_bit ? a->is_bit - b->is_bit
                                    : (a->left > b->left) - (a->left < b->left);
}

void signals_close(struct signals *s)
{
    if (s->var_count)
        sort_vars(s, compare_vars);
    s->nets = must_allocate(s->var_count, sizeof *s->nets);
    struct net *net = NULL;
    for (size_t i = 0; i < s->var_count; i++) {
        const struct variable *var = &s->vars[i];
        const char *scope = s->names + var->scope, *name = s->names + var->name;
        const bool same_name = net && net->scope == scope && strcmp(net->name, name) == 0;
        if (same_name && net->split && var->is_bit && var == net->vars + net->width &&
            var->left == var[-1].left + 1) {
            net->width++;
        } else if (!same_name || var->id != var[-1].id) {
            net = &s->nets[s->net_count++];
            *net = (struct net){scope,       name,       var, var->is_real ? 64 : var->width,
                                *scope != 0, var->is_bit};
            for (const char *c = scope; *c; c++)
                net->depth = (uint16_t)(net->depth + (*c == '.'));
        }
    }
}

void signals_free(struct signals *signals)
{
    free(signals->vars);
    free(signals->nets);
    free(signals->names);
    map_free(&signals->scopes);
}

static bool ascends(const struct net *net)
{
    return net->vars->left < net->vars->right;
}

struct tap tap_nth_bit(const struct net *net, unsigned n)
{
    return (struct tap){net, ascends(net) ? net->width - 1 - n : n, 1};
}

int32_t net_index_at(const struct net *net, unsigned offset)
{
    return net->vars->right + (ascends(net) ? -(int32_t)offset : (int32_t)offset);
}

int64_t net_place_of(const struct net *net, int64_t index)
{
    const int64_t offset = ascends(net) ? net->vars->right - index : index - net->vars->right;
    return offset < net->width && offset >= 0 ? offset : -1;
}

char *tap_name(struct tap tap)
{
    const struct net *net = tap.net;
    char select[32] = "";
    if (tap.width == 1 && (net->width > 1 || net->split))
        pnl_append(select, sizeof select, "[%d]", net_index_at(net, tap.low));
    else if (tap.width < net->width)
        pnl_append(select, sizeof select, "[%d:%d]", net_index_at(net, tap.low + tap.width - 1),
                   net_index_at(net, tap.low));
    return must_format("%s%s%s%s", net->scope, *net->scope ? "." : "", net->name, select);
}
