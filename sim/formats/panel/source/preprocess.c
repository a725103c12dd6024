#include "preprocess.h"

#include <stdlib.h>

#include "expression.h"
#include "includes.h"
#include "support/process.h"
#include "support/text.h"

enum { MAX_INCLUDE_BYTES = 4 << 20, MAX_BYTES = 16 << 20, MAX_INCLUDES = 2000, MAX_DEPTH = 64 };

/* Maps output lines, from `output_line` on, to the lines of one file. */
struct source_part {
    unsigned output_line, line;
    char file[56];
};

struct group {
    bool active, taken;
    unsigned assumptions_before;
    char guard[64]; /* The undefined macro in its condition. */
};

struct file {
    struct source *source;
    const char *path;
    unsigned depth, line, *output_line, *includes;
    unsigned group_count;
    struct group groups[MAX_DEPTH];
};

static bool read_file(struct file *file, const char *text);

static bool fail_at(const struct file *f, const char *what)
{
    return PNL_FAIL(&f->source->error, "%s: %s", source_place(f->source, *f->output_line).text,
                    what);
}

/* Also joins continued directives. Removed newlines are added after the line, to keep line
 * numbers. */
static void strip_comments(char *text)
{
    char *out = text;
    unsigned pending_newlines = 0;
    bool closable = true, in_directive = *skip_blanks(text) == '#';
    for (const char *in = text; *in;) {
        const char *end = NULL;
        if (*in == '\\' && *skip_blanks(in + 1) == '\n') {
            in = skip_blanks(in + 1) + in_directive;
            pending_newlines += in_directive;
        } else if (in[0] == '/' && in[1] == '/') {
            in += strcspn(in, "\n");
        } else if (in[0] == '/' && in[1] == '*' && closable &&
                   (closable = (end = strstr(in + 2, "*/")) != NULL)) {
            for (; in < end + 2; in++)
                pending_newlines += *in == '\n';
            *out++ = ' ';
        } else {
            end = *in == '"' ? skip_string(in) : in + (strncmp(in, "'\"'", 3) == 0 ? 3 : 1);
            const bool ends_line = *in == '\n';
            while (in < end)
                *out++ = *in++;
            in_directive = ends_line ? *skip_blanks(in) == '#' : in_directive;
            for (; ends_line && pending_newlines; pending_newlines--)
                *out++ = '\n';
        }
    }
    *out = '\0';
}

static void begin_part(const struct file *f)
{
    struct source *s = f->source;
    s->parts = must_grow(s->parts, s->part_count, sizeof *s->parts);
    struct source_part *part = &s->parts[s->part_count++];
    *part = (struct source_part){*f->output_line, f->line, ""};
    if (f->depth)
        pnl_append(part->file, sizeof part->file, "%.48s, ", strrchr(f->path, '/') + 1);
}

struct condition {
    struct source *source;
    struct group *group;
    struct undefined_macros undefined;
};

static void note_unknown(struct condition *c, const char *name, size_t length, bool called)
{
    if (length >= sizeof c->group->guard || pnl_starts_with(name, "__"))
        return;
    snprintf(c->group->guard, sizeof c->group->guard, "%.*s", (int)length, name);
    if (c->undefined.name_count < PNL_COUNT(c->undefined.names))
        snprintf(c->undefined.names[c->undefined.name_count++], sizeof c->undefined.names[0],
                 "%s%s", c->group->guard, called ? "(...)" : "");
}

static bool take_as_zero(struct expression *e, const char *name, size_t length,
                         struct number *number)
{
    const bool called = *skip_blanks(e->at) == '(';
    note_unknown(e->context, name, length, called);
    if (called) {
        e->at = skip_blanks(e->at);
        for (int depth = 0; *e->at && (depth += (*e->at == '(') - (*e->at == ')'));)
            e->at++;
        e->at += *e->at == ')';
    }
    *number = (struct number){0};
    return true;
}

static bool is_defined(struct condition *c, const char *name)
{
    const bool defined = macros_find(&c->source->macros, name, name_length(name));
    if (!defined)
        note_unknown(c, name, name_length(name), false);
    return defined;
}

static bool evaluate(struct condition *c, const char *text, bool *holds)
{
    struct text_buffer plain = {0}, expanded = {0};
    struct number number = {0};
    text_buffer_add(&plain, "", 0);
    while (*text) {
        const size_t length = name_length(text) + !name_length(text);
        if (phrase_is_in(text, length, "defined")) {
            const bool bracketed = *skip_blanks(text + length) == '(';
            text = skip_blanks(skip_blanks(text + length) + bracketed);
            text_buffer_add(&plain, is_defined(c, text) ? " 1 " : " 0 ", 3);
            text = skip_blanks(text + name_length(text));
            text += bracketed && *text == ')';
        } else {
            text_buffer_add(&plain, text, length);
            text += length;
        }
    }
    bool ok = macros_expand(&c->source->macros, plain.data, &expanded);
    struct expression e = {.at = expanded.data, .resolve = take_as_zero, .context = c};
    undefined_macros_add_numbers(&c->undefined, expanded.data);
    ok = ok && expression_read(&e, &number) && !*pnl_skip_spaces(e.at);
    *holds = number.value != 0;
    free(plain.data);
    free(expanded.data);
    return ok;
}

static bool is_active(const struct file *f)
{
    return !f->group_count || f->groups[f->group_count - 1].active;
}

/* `word` is if, ifdef, ifndef, elif or else. */
static bool take_branch(struct file *f, const char *word, const char *rest)
{
    if (*word == 'i' && f->group_count == MAX_DEPTH)
        return fail_at(f, "conditions are nested past the limit of 64");
    if (*word == 'i') {
        f->groups[f->group_count] = (struct group){.taken = !is_active(f)};
        f->group_count++;
    } else if (!f->group_count) {
        return fail_at(f, "this #else or #elif has no #if, so which branch holds is unknown");
    }
    struct group *group = &f->groups[f->group_count - 1];
    struct condition c = {.source = f->source, .group = group};
    group->assumptions_before = f->source->assumptions.count;
    *group->guard = '\0';
    group->active = !group->taken;
    if (group->taken || pnl_starts_with(word, "else")) {
        group->taken = true;
        return true;
    }
    if (pnl_starts_with(word, "ifdef") || pnl_starts_with(word, "ifndef"))
        group->active = is_defined(&c, rest) == (word[2] == 'd');
    else if (!evaluate(&c, rest, &group->active))
        return fail_at(f, "the condition cannot be worked out");
    assumptions_add_for(&f->source->assumptions, &c.undefined, *f->source->missing_header);
    group->taken = group->active;
    return true;
}

/* An include guard or a default value (#ifndef X, #define X) needs no assumption. */
static void define(struct file *f, const char *definition)
{
    struct group *group = f->group_count ? &f->groups[f->group_count - 1] : NULL;
    if (group && phrase_is_in(definition, name_length(definition), group->guard) &&
        f->source->assumptions.count == group->assumptions_before + 1)
        f->source->assumptions.count--;
    macros_define(&f->source->macros, definition);
}

static void note_missing(struct source *s, const char *name)
{
    if (!*s->missing_dts && strstr(name, ".dts"))
        pnl_append(s->missing_dts, sizeof s->missing_dts, "%s", name);
    /* Binding headers only define constants, and never select a branch. */
    if (!*s->missing_header && !strstr(name, "dt-bindings/"))
        pnl_append(s->missing_header, sizeof s->missing_header, "%s", name);
}

static bool include(struct file *f, const char *operand)
{
    struct source *s = f->source;
    struct text_buffer named = {0};
    struct bytes bytes = {0};
    if (f->depth == MAX_DEPTH || ++*f->includes > MAX_INCLUDES || s->seen.size > MAX_BYTES)
        return fail_at(f, "the includes are past the limit of 2000 files, 64 deep, or 16 MiB");
    if (is_name_character(*operand))
        macros_expand(&s->macros, operand, &named);
    operand = named.data ? named.data : operand;
    operand += *operand == '"' || *operand == '<';
    char *name = must_format("%.*s", (int)strcspn(operand, "\">"), operand),
         *path = include_find(f->path, name);
    bool ok = !path || bytes_read(path, MAX_INCLUDE_BYTES, &bytes, &s->error);
    if (!path) {
        note_missing(s, name);
    } else if (ok) {
        char *text = text_decode(&bytes);
        ok = read_file(
            &(struct file){s, path, f->depth + 1, 1, f->output_line, f->includes, 0, {{0}}}, text);
        begin_part(f);
        free(text);
    }
    free(bytes.data);
    free(path);
    free(name);
    free(named.data);
    return ok;
}

/* The name of the directive in this line, or NULL for text such as `#address-cells`. */
static const char *directive_at(const char *line)
{
    line = skip_blanks(line);
    if (pnl_starts_with(line, "/include/"))
        return line + 1;
    const char *word = *line == '#' ? skip_blanks(line + 1) : NULL;
    return word && (word > line + 1 || !strchr("-,", word[name_length(word)])) ? word : NULL;
}

static bool take_directive(struct file *f, const char *word)
{
    const size_t length = name_length(word);
    const char *rest = skip_blanks(word + length + (word[length] == '/'));
    const size_t first = name_length(rest);
    /* "# if you like" is a shell's comment. */
    const bool is_prose = word[-1] != '#' && first &&
                          is_name_character(*skip_blanks(rest + first)) &&
                          !phrase_is_in(rest, first, "defined");
    if (*word != pnl_lower(*word))
        return true;
    if (phrase_is_in(word, length, "if|ifdef|ifndef|elif|else") && !is_prose)
        return take_branch(f, word, rest);
    if (phrase_is_in(word, length, "endif") && f->group_count)
        f->group_count--;
    else if (is_active(f) && phrase_is_in(word, length, "define"))
        define(f, rest);
    else if (is_active(f) && phrase_is_in(word, length, "undef"))
        macros_undefine(&f->source->macros, rest);
    else if (is_active(f) && phrase_is_in(word, length, "include") && !is_prose)
        return include(f, rest);
    return true;
}

static bool read_file(struct file *f, const char *text)
{
    struct source *s = f->source;
    char *copy = must_format("%s\n", text);
    bool ok = true;
    strip_comments(copy);
    text_buffer_add(&s->seen, copy, strlen(copy));
    begin_part(f);
    for (char *at = copy; ok && *at;) {
        const char *word = directive_at(at);
        char *end = at + strcspn(at, "\n");
        unsigned lines = 1;
        for (; !word && *end && end[1] && !directive_at(end + 1); lines++)
            end += 1 + strcspn(end + 1, "\n");
        char *next = end + (*end == '\n');
        const bool is_text = !word && is_active(f);
        *end = '\0';
        if (word)
            ok = take_directive(f, word);
        else if (is_text && !macros_expand(&s->macros, at, &s->text))
            ok = fail_at(f, "the macros expand past the limit of 48 MiB, 128 deep");
        for (unsigned i = is_text ? lines - 1 : 0; i < lines; i++)
            text_buffer_add(&s->text, "\n", 1);
        f->line += lines;
        *f->output_line += lines;
        at = next;
    }
    free(copy);
    return ok;
}

struct source *source_preprocess(const char *text, const char *path, const char *assumed)
{
    struct source *source = must_allocate(1, sizeof *source);
    unsigned output_line = 1, includes = 0;
    text_buffer_add(&source->text, "", 0);
    macros_define(&source->macros, "__DTS__ 1");
    for (const char *line = assumed; line && *line; line = pnl_next_line(line))
        macros_define(&source->macros, line);
    read_file(&(struct file){source, path, 0, 1, &output_line, &includes, 0, {{0}}}, text);
    return source;
}

void source_free(struct source *source)
{
    if (!source)
        return;
    macros_free(&source->macros);
    free(source->text.data);
    free(source->seen.data);
    free(source->parts);
    free(source);
}

struct pnl_label source_place(const struct source *source, unsigned line)
{
    struct pnl_label label = {""};
    const struct source_part *part = source->parts + source->part_count - 1;
    while (part > source->parts && part->output_line > line)
        part--;
    pnl_append(label.text, sizeof label.text, "%sline %u", part->file,
               part->line + line - part->output_line);
    return label;
}

char *source_with_definitions(struct source *source)
{
    struct text_buffer all = {0};
    bool ok = true;
    text_buffer_add(&all, source->text.data, source->text.size);
    for (const struct macro *macro = source->macros.newest; ok && macro; macro = macro->older) {
        if (macros_find(&source->macros, macro->name, strlen(macro->name)) != macro)
            continue;
        text_buffer_add(&all, macro->name, strlen(macro->name));
        text_buffer_add(&all, " = ", 3);
        ok = macros_expand(&source->macros, macro->body, &all);
        text_buffer_add(&all, ";\n", 2);
    }
    return all.data;
}
