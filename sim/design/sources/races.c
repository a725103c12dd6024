/* races.c: finds blocking assignments whose effect depends on the order in which a simulator runs
 * the processes of one clock edge. A synthesizer gives every other reader the value from before the
 * edge. It also finds = and <= to one variable, where Verilator 5.006 may lose what = wrote,
 * variables with two processes, and sensitivity lists that lack a signal. */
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
    struct map signals;
    struct map drivers; /* Each variable, to the clocked process that assigns it with <=. */
    bool has_branches;  /* Of a generate block, so that not all processes exist together. */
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

/* What follows the target, if a statement starts here with one; else NULL. */
static const struct token *past_target(const struct token *t)
{
    const bool follows_label = token_is(t - 2, ":") && token_in(t - 3, "begin end");
    if (!(t->kind == TOKEN_WORD || token_is(t, "{")) ||
        !(follows_label || token_in(t - 1, "; ) : begin end else endcase")))
        return NULL;
    t = token_past(t);
    while (token_in(t, "[ ."))
        t = token_is(t, ".") ? t + 2 : token_past(t);
    return t;
}

static bool starts_nonblocking(const struct token *t)
{
    const struct token *sign = past_target(t);
    return sign && token_is(sign, "<") && token_is(sign + 1, "=");
}

/* Whether a statement starts here that assigns with =, +=, ++ or the like. */
static bool starts_assignment(const struct token *t)
{
    if (!(t = past_target(t)))
        return false;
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

/* The assignment with = to a variable that the item assigns with <=, or NULL. */
static const struct token *assignment_mixed_by(const struct search *s, struct item item)
{
    for (const struct token *t = item.first; item.is_clocked && t < item.end; t = token_past(t))
        for (const struct token *part = t; starts_nonblocking(t) && part < token_past(t); part++) {
            const struct token *assignment =
                map_find(&s->assignments, NULL, part->text, strlen(part->text));
            if (assignment && (part == t || token_in(part - 1, "{ ,")))
                return assignment;
        }
    return NULL;
}

/* A variable that the item assigns as a whole, and an earlier clocked process too; or NULL. */
static const struct token *driven_twice_by(struct search *s, struct item item)
{
    for (const struct token *t = item.first;
         !s->has_branches && item.is_clocked && is_process(item.first) && t < item.end;
         t = token_past(t)) {
        if (!token_is(t + 1, "<") || !starts_nonblocking(t))
            continue;
        const struct token *driver = map_find(&s->drivers, NULL, t->text, strlen(t->text));
        if (driver && driver != item.first && map_find(&s->signals, NULL, t->text, strlen(t->text)))
            return t;
        map_set(&s->drivers, NULL, t->text, strlen(t->text), (void *)item.first);
    }
    return NULL;
}

static bool mentions(const struct token *first, const struct token *end, const char *name)
{
    while (first < end && !token_is(first, name))
        first++;
    return first < end;
}

/* Notes the nets and variables that a declaration names, but not memories. */
static void add_signals(struct search *s, struct item item)
{
    for (const struct token *t = item.first; token_in(item.first, "reg wire logic") && t < item.end;
         t = token_past(t))
        if (t->kind == TOKEN_WORD && token_in(t + 1, ", ; =") &&
            token_in(t - 1, "reg wire logic signed ] ,"))
            map_set(&s->signals, NULL, t->text, strlen(t->text), (void *)t);
}

/* A signal that the item reads, though its list of levels lacks it; or NULL. */
static const struct token *unlisted_in(struct search *s, struct item item)
{
    const struct token *list = item.first + 2;
    if (item.is_clocked || !token_is(item.first, "always") || !token_is(list - 1, "@") ||
        token_is(list, "*") || token_is(list + 1, "*"))
        return NULL;
    const struct token *body = token_past(list);
    for (const struct token *t = body; t < item.end; t = token_past(t))
        for (const struct token *part = t; starts_nonblocking(t) && part < token_past(t); part++)
            map_set(&s->assigned, item.first, part->text, strlen(part->text), (void *)part);
    for (const struct token *t = body; t < item.end; t++) {
        const size_t length = strlen(t->text);
        if ((map_find(&s->signals, NULL, t->text, length) || unit_port(s->unit, t->text)) &&
            !map_find(&s->assigned, item.first, t->text, length) && !mentions(list, body, t->text))
            return t;
    }
    return NULL;
}

static struct hdl_race race_at(const struct token *variable, const char *fault, bool only_at_port)
{
    return (struct hdl_race){fault, variable->text, variable->line, only_at_port};
}

static struct hdl_race first_race(struct search *s, const struct item *items, size_t count)
{
    static const char read_outside[] =
        "is assigned with = on a clock edge, and read outside that process";
    const struct token *found = NULL;
    for (size_t i = 0; i < count; i++) {
        if ((found = assignment_read_by(s, items[i])))
            return race_at(found, read_outside, false);
        if ((found = assignment_mixed_by(s, items[i])))
            return race_at(found, "is assigned with = on a clock edge, and also with <=", false);
        if ((found = driven_twice_by(s, items[i])))
            return race_at(found, "is assigned by two clocked processes", false);
        if ((found = unlisted_in(s, items[i])))
            return race_at(found, "is read by a process whose sensitivity list lacks it", false);
    }
    for (size_t i = 0; i < s->unit->port_count; i++) {
        const char *port = s->unit->ports[i].name;
        if ((found = map_find(&s->assignments, NULL, port, strlen(port))))
            return race_at(found, read_outside, true);
    }
    return (struct hdl_race){0};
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
        add_signals(&s, items[i]);
        s.has_branches |= token_in(items[i].first, "generate if case for");
    }

    const struct hdl_race race = first_race(&s, items, count);
    map_free(&s.assignments);
    map_free(&s.assigned);
    map_free(&s.called);
    map_free(&s.signals);
    map_free(&s.drivers);
    return race;
}
