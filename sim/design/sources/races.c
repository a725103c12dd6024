/* races.c: finds blocking assignments whose effect depends on the order in which a simulator runs
 * the processes of one clock edge. A synthesizer gives every other reader the value from before the
 * edge. */
#include "tokens.h"

/* A process, or a statement outside any process: the tokens from `first` to before `end`. */
struct item {
    const struct token *first, *end;
    bool is_clocked; /* It runs on a clock edge: such a process, or a task that one calls. */
};

struct search {
    const struct hdl_unit *unit;
    /* Each variable that a clocked process assigns with =, to its first such assignment. */
    struct map assignments;
    const struct token *first_assignment;
    /* Each variable that an item assigns or declares, under that item as the owner. */
    struct map assigned;
    /* Each name that a clocked process mentions, such as a task's. */
    struct map called;
};

static bool is_process(const struct token *t)
{
    return token_in(t, "always always_ff always_comb always_latch initial final");
}

static const struct token *item_end(const struct token *t)
{
    const bool nests = is_process(t);
    const bool is_routine = token_in(t, "function task");
    for (int depth = 0; t->kind != TOKEN_END && !token_is(t, "endmodule");) {
        const struct token *next = token_past(t);
        depth += nests && token_in(t, "begin case casex casez fork");
        depth -= nests && token_in(t, "end endcase join");
        if (is_routine ? token_in(t, "endfunction endtask")
                       : depth <= 0 && token_in(t, "; end endcase join") && !token_is(next, "else"))
            return next;
        if (!nests && !is_routine && (is_process(next) || token_in(next, "function task")))
            return next;
        t = next;
    }
    return t;
}

static bool waits_for_edge(struct item item)
{
    const struct token *events = item.first + 2;
    if (!token_in(item.first, "always always_ff") || !token_is(events - 1, "@"))
        return false;
    for (const struct token *t = events, *end = token_past(events); t < end; t++)
        if (token_in(t, "posedge negedge"))
            return true;
    return false;
}

/* Whether a statement starts here that assigns with =, +=, ++ or the like. */
static bool starts_assignment(const struct token *t)
{
    const bool follows_label = token_is(t - 2, ":") && token_in(t - 3, "begin end");
    if (!(t->kind == TOKEN_WORD || token_is(t, "{")) ||
        !(follows_label || token_in(t - 1, "; ) : begin end else endcase")))
        return false;
    t = token_past(t);
    while (token_in(t, "[ ."))
        t = token_is(t, ".") ? t + 2 : token_past(t);
    if (token_in(t, "+ -") && token_is(t + 1, t->text))
        return true;
    t += token_in(t, "+ - * | & ^");
    return token_is(t, "=") && !token_is(t + 1, "=");
}

/* A divided clock is assigned with = on purpose, so that it changes with the clock it comes from.
 */
static bool is_clock(const struct search *s, const struct token *target)
{
    const bool is_toggled = token_in(target + 2, "~ ! 0 1 1'b0 1'b1");
    return names_have(&s->unit->edges, target->text) ||
           (is_toggled && text_mentions(target->text, "clk|clock") &&
            !text_mentions(target->text, "cnt|count"));
}

static void add_target(struct search *s, struct item item, const struct token *target)
{
    const size_t length = strlen(target->text);
    const bool is_known = map_find(&s->assigned, item.first, target->text, length);
    map_set(&s->assigned, item.first, target->text, length, (void *)target);
    if (!item.is_clocked || (is_known && !is_process(item.first)) || is_clock(s, target) ||
        map_find(&s->assignments, NULL, target->text, length))
        return;
    map_set(&s->assignments, NULL, target->text, length, (void *)target);
    if (!s->first_assignment)
        s->first_assignment = target;
}

/* Marks a routine's arguments and variables as its own. */
static void read_routine(struct search *s, struct item *item)
{
    const struct token *name = item->first + 1 + token_is(item->first + 1, "automatic");
    item->is_clocked =
        token_is(item->first, "task") && map_find(&s->called, NULL, name->text, strlen(name->text));
    bool declaring = false;
    for (const struct token *t = item->first; t < item->end; t++) {
        if (token_in(t, "input output inout reg logic integer int bit ; ="))
            declaring = t->kind == TOKEN_WORD;
        else if (declaring)
            map_set(&s->assigned, item->first, t->text, strlen(t->text), (void *)t);
    }
}

static void add_targets(struct search *s, struct item item)
{
    for (const struct token *t = item.first; t < item.end; t = token_past(t)) {
        if (token_is(t, "for") && token_is(t + 3, "="))
            map_set(&s->assigned, item.first, t[2].text, strlen(t[2].text), (void *)t);
        if (!starts_assignment(t))
            continue;
        if (t->kind == TOKEN_WORD)
            add_target(s, item, t);
        for (const struct token *part = t + 1, *end = token_past(t); part < end;
             part = token_past(part))
            if (part->kind == TOKEN_WORD)
                add_target(s, item, part);
    }
}

/* The assignment to a variable that the item reads, or NULL. A process that also assigns the
 * variable has it as a temporary. */
static const struct token *assignment_read_by(const struct search *s, struct item item)
{
    if (token_in(item.first, "initial final input output inout"))
        return NULL;
    bool declaring = false;
    for (const struct token *t = item.first; t < item.end; t++) {
        if (token_in(t, "reg logic integer int bit wire var ; ="))
            declaring = t->kind == TOKEN_WORD;
        if (token_is(t, "*") && token_is(t - 1, "."))
            return s->first_assignment;
        if (t->kind != TOKEN_WORD || declaring || (token_is(t - 1, ".") && token_is(t + 1, "(")))
            continue;
        const size_t length = strlen(t->text);
        const struct token *assignment = map_find(&s->assignments, NULL, t->text, length);
        const bool has_own_type = t == item.first + 1 && item.first->kind == TOKEN_WORD;
        if (assignment && !has_own_type && !map_find(&s->assigned, item.first, t->text, length))
            return assignment;
    }
    return NULL;
}

struct hdl_race verilog_race(struct pool *pool, const struct hdl_unit *unit,
                             const struct token *body)
{
    struct search s = {.unit = unit};
    struct item *items = NULL;
    size_t count = 0;
    for (const struct token *t = body; t->kind != TOKEN_END && !token_is(t, "endmodule");) {
        struct item item = {.first = t, .end = item_end(t)};
        item.is_clocked = waits_for_edge(item);
        for (; item.is_clocked && t < item.end; t++)
            map_set(&s.called, NULL, t->text, strlen(t->text), (void *)t);
        POOL_APPEND(pool, items, count, item);
        t = item.end;
    }
    for (size_t i = 0; i < count; i++) {
        if (token_in(items[i].first, "function task"))
            read_routine(&s, &items[i]);
        if (is_process(items[i].first) || token_in(items[i].first, "function task"))
            add_targets(&s, items[i]);
    }

    const struct token *found = NULL;
    for (size_t i = 0; !found && i < count; i++)
        found = assignment_read_by(&s, items[i]);
    const bool only_at_port = !found;
    for (size_t i = 0; !found && i < unit->port_count; i++)
        found = map_find(&s.assignments, NULL, unit->ports[i].name, strlen(unit->ports[i].name));
    map_free(&s.assignments);
    map_free(&s.assigned);
    map_free(&s.called);
    return found ? (struct hdl_race){found->text, found->line, only_at_port} : (struct hdl_race){0};
}
