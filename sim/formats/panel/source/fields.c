#include "fields.h"

#include <stdlib.h>

#include "expression.h"
#include "support/process.h"

enum { MAX_VALUE = 1024, MAX_DEPTH = 32 };

/* The length of `#280#` in VHDL's 16#280#, which is not a comment; else 0. */
static size_t based_length(const char *hash)
{
    const size_t digits = name_length(hash + 1);
    return digits && hash[1 + digits] == '#' ? digits + 2 : 0;
}

/* A value ends with its statement, or with its line unless an operator continues it. */
static size_t value_length(const char *value)
{
    size_t length = 0, end = 0;
    for (int depth = 0; value[length] && length < MAX_VALUE && depth < MAX_DEPTH; length++) {
        const char c = value[length];
        if (c == '#' && length && pnl_is_digit(value[length - 1]) && based_length(value + length)) {
            end = length + based_length(value + length);
            length = end - 1;
            continue;
        }
        if (c == ';' || c == '#' || (!depth && strchr(",)}", c)))
            break;
        if (c == '\n' && !depth && end && !strchr("+-*/|&?:", value[end - 1]) &&
            !strchr("+*/|?", value[length + strspn(value + length, " \t\n")]) &&
            !pnl_starts_with(pnl_skip_spaces(value + length), "- "))
            break;
        depth += (c == '(' || c == '{') - (c == ')' || c == '}');
        end = pnl_is_space(c) ? end : length + 1;
        if (c == '}' && !depth)
            break;
    }
    return end;
}

static bool same_value(const struct field *a, const struct field *b)
{
    const size_t length = value_length(a->value);
    return length == value_length(b->value) && memcmp(a->value, b->value, length) == 0;
}

/* The value that follows a name, or NULL. */
static const char *value_after(const char *at, bool takes_colon)
{
    at = skip_blanks(at);
    if (*at == '[' && at[1 + name_length(at + 1)] == ']')
        at = skip_blanks(at + 2 + name_length(at + 1));
    if (pnl_starts_with(at, "__")) /* An attribute. */
        at = skip_blanks(at + name_length(at));
    if (*at == ':') { /* VHDL puts a type before its `:=`. */
        const char *type = skip_blanks(at + 1), *sign = skip_blanks(type + name_length(type));
        if (sign[0] == ':' && sign[1] == '=')
            return pnl_skip_spaces(sign + 2);
    }
    const bool assigns = (*at == '=' && at[1] != '=') || (takes_colon && *at == ':');
    return assigns ? pnl_skip_spaces(at + 1) : NULL;
}

static size_t open_block(struct fields *f, size_t parent, const char *brace)
{
    const struct field *last = f->count ? &f->items[f->count - 1] : NULL;
    f->blocks = must_grow(f->blocks, f->block_count, sizeof *f->blocks);
    struct field_block *block = &f->blocks[f->block_count];
    *block = (struct field_block){parent, f->count, SIZE_MAX, "", last && last->value == brace};
    if (block->named)
        pnl_append(block->name, sizeof block->name, "%.*s", (int)last->length, last->name);
    else if (f->block_count)
        memcpy(block->name, f->blocks[parent].name, sizeof block->name);
    return f->block_count++;
}

static void index_variables(struct fields *f)
{
    for (size_t i = 0; i < f->count; i++) {
        struct field *field = &f->items[i],
                     *first = map_find(&f->variables, NULL, field->name, field->length);
        /* `a.width = width` does not define the variable. */
        if (name_length(field->value) == field->length &&
            memcmp(field->name, field->value, field->length) == 0)
            continue;
        if (first)
            first->reassigned = first->reassigned || !same_value(first, field);
        else
            map_set(&f->variables, NULL, field->name, field->length, field);
    }
}

void fields_scan(struct fields *f, const char *text)
{
    *f = (struct fields){.text = text};
    size_t block = open_block(f, 0, text);
    unsigned depth = 0;
    for (const char *at = text; *at;) {
        const char *name = at, *value = NULL;
        size_t length = name_length(at);
        if (*at == '"' || (*at == '\'' && at[1 + name_length(at + 1)] == '\'')) {
            at = *at == '"' ? skip_string(at) : at + 2 + name_length(at + 1);
            length = at - name > 2 ? (size_t)(at - ++name - 1) : 0;
            value = value_after(at, true);
        } else if (length) {
            at += length;
            value = value_after(at, false);
        } else if (*at == '#' && based_length(at)) {
            at += based_length(at);
        } else if (*at == '#' && !is_name_character(at[1]) && at[1] != '(') {
            at += strcspn(at, "\n");
        } else {
            if (*at == '{' && ++depth <= MAX_DEPTH) {
                block = open_block(f, block, at);
            } else if (*at == '}' && depth && depth-- <= MAX_DEPTH) {
                f->blocks[block].end = f->count;
                block = f->blocks[block].parent;
            }
            at++;
        }
        if (value && length) {
            f->items = must_grow(f->items, f->count, sizeof *f->items);
            f->items[f->count++] = (struct field){name, value, length, block, false};
        }
    }
    for (size_t i = 0; i < f->block_count; i++)
        f->blocks[i].end = f->blocks[i].end < f->count ? f->blocks[i].end : f->count;
    index_variables(f);
}

void fields_free(struct fields *fields)
{
    free(fields->items);
    free(fields->blocks);
    map_free(&fields->variables);
}

bool fields_next_record(struct fields *fields, const char *names, size_t *cursor,
                        struct record *record)
{
    for (; *cursor < fields->count; ++*cursor) {
        const struct field *field = &fields->items[*cursor];
        if (!phrase_is_in(field->name, field->length, names))
            continue;
        *record = (struct record){fields, field->block, {""}};
        *cursor = fields->blocks[field->block].end;
        return true;
    }
    return false;
}

const struct field *record_field(struct record *record, const char *names)
{
    const struct fields *f = record->fields;
    const struct field_block *block = &f->blocks[record->block];
    const struct field *found = NULL;
    for (int nested = 0; nested < 2 && !found; nested++)
        for (size_t i = block->first; i < block->end; i++) {
            const struct field *field = &f->items[i];
            if ((field->block != record->block) != nested ||
                !phrase_is_in(field->name, field->length, names))
                continue;
            if (found && !same_value(found, field)) {
                if (!*record->error.message)
                    pnl_error_set(&record->error, "%.*s is given as %.*s and as %.*s; keep one",
                                  (int)field->length, field->name,
                                  (int)value_length(found->value) % 64, found->value,
                                  (int)value_length(field->value) % 64, field->value);
                return found;
            }
            found = field;
        }
    return found;
}

static bool evaluate(struct expression *outer, const char *value, struct number *numbers,
                     size_t room, size_t *count);

static bool resolve(struct expression *e, const char *name, size_t length, struct number *number)
{
    const struct fields *f = e->context;
    /* In `a.b` and `a->b`, look up the member's name. */
    for (size_t step; (step = *e->at == '.' ? 1 : pnl_starts_with(e->at, "->") ? 2 : 0);) {
        name = e->at + step;
        length = name_length(name);
        e->at = name + length;
    }
    for (const struct field_constant *c = f->constants; c && c->name; c++)
        if (phrase_is_in(name, length, c->name) ||
            (c->name[strlen(c->name) - 1] == '_' && pnl_starts_with(name, c->name))) {
            *number = (struct number){(double)c->value, false};
            return true;
        }
    const struct field *variable = map_find(&f->variables, NULL, name, length);
    size_t count = 0;
    if (!variable)
        return expression_unknown(e, name, length);
    if (variable->reassigned)
        return PNL_FAIL(e->error, "%.*s is given several values; keep one", (int)length, name);
    return evaluate(e, variable->value, number, 1, &count);
}

static bool evaluate(struct expression *outer, const char *value, struct number *numbers,
                     size_t room, size_t *count)
{
    char *text = must_format("%.*s", (int)value_length(value), value);
    struct expression e = *outer;
    const bool is_cell = *text == '<', is_list = *text == '{';
    bool ok = true;
    e.at = text + (is_cell || is_list);
    for (*count = 0; ok && *count < room && (!*count || (is_list && *e.at && *e.at != '}'));) {
        ok = (is_cell ? expression_read_term : expression_read)(&e, &numbers[(*count)++]);
        e.at = pnl_skip_spaces(e.at);
        e.at = pnl_skip_spaces(e.at + (*e.at == ','));
    }
    if (ok && e.at[strspn(e.at, "}> ")])
        ok = PNL_FAIL(e.error, "'%.40s' is not a number", text);
    outer->steps = e.steps;
    free(text);
    return ok;
}

size_t record_numbers(struct record *record, const char *name, size_t length, const char *value,
                      double *numbers, size_t room)
{
    struct pnl_error cause;
    struct number read[3];
    struct expression e = {
        .resolve = resolve, .context = record->fields, .error = &cause, .hdl = record->fields->hdl};
    size_t count = 0;
    if (!evaluate(&e, value, read, room < 3 ? room : 3, &count)) {
        if (!*record->error.message)
            pnl_error_set(&record->error, "%.*s: %s", (int)length, name, cause.message);
        return 0;
    }
    for (size_t i = 0; i < count; i++)
        numbers[i] = read[i].value;
    return count;
}

bool record_number(struct record *record, const char *names, double *number)
{
    const struct field *field = record_field(record, names);
    if (field)
        record_numbers(record, field->name, field->length, field->value, number, 1);
    return field;
}

double record_require(struct record *record, const char *names)
{
    double number = 0;
    if (!record_number(record, names, &number) && !*record->error.message)
        pnl_error_set(&record->error, "%.*s is missing", (int)strcspn(names, "|"), names);
    return number;
}

struct field_text record_text(struct record *record, const char *names)
{
    struct field_text text = {""};
    const struct field *field = record_field(record, names);
    if (field)
        pnl_append(text.text, sizeof text.text, "%.*s", (int)value_length(field->value),
                   field->value);
    return text;
}
