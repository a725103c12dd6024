/* verilog_tokens.c: as much of Verilog's preprocessor as it takes to see a file's structure. */
#include "design/projects/locate.h"
#include "files.h"
#include "tokens.h"
#include "translate_off.h"

enum { DEEPEST_TEXT = 40, MAX_EXPANSIONS = 1 << 18, MAX_TOKENS = 20 << 20 };

struct macro {
    const char *text;
    struct names arguments;
};

struct reader {
    struct design *design;
    struct pool *pool;
    struct hdl_file *file;
    struct map *macros;
    struct tokens tokens;
    unsigned depth, expansions;
    const char *path, *text; /* Of the file being read. `path` is NULL below a macro. */
    const char *counted;     /* The place in the file's own text that is on `line`. */
    unsigned line;
    /* The depth of nested `ifdef blocks being skipped, and whether the outermost of them has
     * already taken a branch. */
    unsigned skipped;
    bool taken;
};

static void read_text(struct reader *r, const char *at, const char *folder);

static bool is_in_word(char c)
{
    return is_identifier_char(c) || c == '$';
}

static size_t word_length(const char *at)
{
    size_t length = 0;
    while (is_in_word(at[length]))
        length++;
    return length;
}

static const char *take_word(struct pool *pool, const char **at)
{
    const char *start = *at + strspn(*at, " \t");
    *at = start + word_length(start);
    return pool_format(pool, "%.*s", (int)(*at - start), start);
}

static const char *past_string(const char *at)
{
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += *at == '\\' && at[1];
    return at + (*at == '"');
}

static const char *past_comment(const char *at)
{
    const char *end = at[1] == '/' ? strchr(at, '\n') : strstr(at + 2, "*/");
    return !end ? at + strlen(at) : at[1] == '/' ? end : end + 2;
}

const char *verilog_step(const char *at)
{
    if (at[0] == '/' && (at[1] == '/' || at[1] == '*'))
        return past_comment(at);
    return *at == '"' ? past_string(at) : is_in_word(*at) ? at + word_length(at) : at + 1;
}

const char *verilog_with_legal_numbers(struct pool *pool, const char *text)
{
    char *copy = NULL;
    for (const char *at = text; *at; at = verilog_step(at)) {
        const char *base = at + 1 + (*at == '\'' && pnl_lower(at[1]) == 's');
        if (*at == '\'' && *base && strchr("bodh", pnl_lower(*base)) && base[1] == '_') {
            const size_t gap = strspn(base + 1, "_");
            const size_t digits = strspn(base + 1 + gap, "0123456789abcdefABCDEFxXzZ?_");
            copy = copy ? copy : pool_format(pool, "%s", text);
            memcpy(copy + (base + 1 - text), base + 1 + gap, digits);
            memset(copy + (base + 1 - text) + digits, ' ', gap);
        }
    }
    return copy ? copy : text;
}

/* Splits what is between brackets at its commas, and returns what follows them. */
static const char *take_arguments(struct pool *pool, const char *at, struct names *arguments)
{
    const char *start = ++at;
    for (int depth = 1; *at && depth;) {
        depth += !!strchr("([{", *at) - !!strchr(")]}", *at);
        if (!depth || (depth == 1 && *at == ',')) {
            names_add(pool, arguments, pool_format(pool, "%.*s", (int)(at - start), start));
            start = at + 1;
        }
        at = *at == '"' ? past_string(at) : at + 1;
    }
    return at;
}

static const char *define(struct reader *r, const char *at)
{
    const char *name = take_word(r->pool, &at);
    struct names arguments = {0};
    if (*at == '(')
        at = take_arguments(r->pool, at, &arguments);
    const char *start = at;
    while (*at && *at != '\n')
        at = at[0] == '/' && at[1] == '*' ? past_comment(at) : at + 1 + (*at == '\\' && at[1]);
    if (r->skipped)
        return at;
    struct macro *macro = pool_zeroed(r->pool, sizeof *macro);
    macro->text = pool_format(r->pool, "%.*s", (int)(at - start), start);
    for (size_t i = 0; i < arguments.count; i++) {
        const char *argument = pnl_skip_spaces(arguments.items[i]);
        names_add(r->pool, &macro->arguments, take_word(r->pool, &argument));
    }
    map_set(r->macros, NULL, name, strlen(name), macro);
    return at;
}

static const struct macro *find_macro(const struct reader *r, const char *name)
{
    return map_find(r->macros, NULL, name, strlen(name));
}

static const char *expand(struct reader *r, const struct macro *macro, const char *at,
                          const char *folder)
{
    struct names arguments = {0}, parts = {0};
    if (macro->arguments.count && *pnl_skip_spaces(at) == '(')
        at = take_arguments(r->pool, pnl_skip_spaces(at), &arguments);
    for (const char *in = macro->text; *in;) {
        const bool joins = in[0] == '`' && in[1] == '`', quotes = in[0] == '`' && in[1] == '"';
        const size_t length = joins || quotes ? 2 : is_in_word(*in) ? word_length(in) : 1;
        const char *part = joins    ? ""
                           : quotes ? "\""
                                    : pool_format(r->pool, "%.*s", (int)length, in);
        for (size_t i = 0; i < arguments.count && i < macro->arguments.count; i++)
            if (strcmp(part, macro->arguments.items[i]) == 0) {
                part = pnl_skip_spaces(arguments.items[i]);
                break;
            }
        names_add(r->pool, &parts, part);
        in += length;
    }
    const char *path = r->path;
    r->path = NULL;
    read_text(r, names_joined(r->pool, &parts, ""), folder);
    r->path = path;
    return at;
}

static struct names include_folders(struct reader *r, const char *beside)
{
    struct design *design = r->design;
    struct names folders = {0};
    names_add(r->pool, &folders, beside);
    names_add_all(r->pool, &folders, design->include_folders.items);
    for (size_t i = 0; i < design->file_count; i++)
        if (design->files[i]->origin == ORIGIN_NAMED || design->files[i] == r->file)
            names_add_once(r->pool, &folders, design->files[i]->folder);
    names_add(r->pool, &folders, ".");
    names_add(r->pool, &folders, path_folder(r->pool, beside));
    return folders;
}

static const char *include_in_project(struct reader *r, struct hdl_include *include,
                                      const char *beside)
{
    const char *name = include->name, *tie = NULL;
    const char *plain = path_with_slashes(r->pool, name);
    if (strstr(plain, "../"))
        return NULL;
    const char *found = files_nearest(r->design, beside, name, &tie);
    if (found && path_ends_in(found, name)) {
        names_add_once(
            r->pool, &r->file->include_folders,
            pool_format(r->pool, "%.*s", (int)(strlen(found) - strlen(name) - 1), found));
    } else {
        /* The folders after a drive letter are another machine's. */
        plain = strchr(plain, ':') ? path_base(plain) : plain;
        found = r->path ? files_nearest_in_any_case(r->design, beside, plain, &tie) : NULL;
        include->is_respelled = found;
    }
    if (found && tie && !r->file->ambiguity)
        r->file->ambiguity = pool_format(r->pool, "%s is in %s and in %s", name,
                                         path_shown(r->pool, found), path_shown(r->pool, tie));
    if (found)
        names_add_once(r->pool, &r->file->found_includes, found);
    return found;
}

/* The file's path, or NULL. A directive below a macro cannot be rewritten, so its name must be
 * exact. */
static const char *find_include(struct reader *r, struct hdl_include *include, const char *beside)
{
    const struct names folders = include_folders(r, beside);
    for (size_t i = 0; i < folders.count; i++)
        if (path_is_file(path_in(r->pool, folders.items[i], include->name))) {
            const char *folder = path_real(r->pool, folders.items[i]);
            if (folder)
                names_add_once(r->pool, &r->file->include_folders, folder);
            return folder ? path_in(r->pool, folder, include->name) : NULL;
        }
    for (size_t i = 0; r->path && i < folders.count; i++) {
        const char *path = locate_in(r->pool, folders.items[i], include->name);
        if (path && path_is_file(path)) {
            include->is_respelled = true;
            return path;
        }
    }
    return include_in_project(r, include, beside);
}

static void read_include(struct reader *r, struct hdl_include include, const char *beside)
{
    const char *path = find_include(r, &include, beside);
    include.text = path ? path_text(r->pool, path, NULL) : NULL;
    if (include.text) {
        include.path = path_real(r->pool, path);
        translate_off_include(r->design, r->file, &include);
        const char *legal = verilog_with_legal_numbers(r->pool, include.text);
        include.is_rewritten |= legal != include.text;
        include.text = legal;
    } else if (!r->file->missing_include) {
        r->file->missing_include = include.name;
    }
    POOL_APPEND(r->pool, r->file->includes, r->file->include_count, include);
    if (!include.text)
        return;
    const char *outer_text = r->text;
    r->path = include.from ? include.path : NULL;
    r->text = include.text;
    read_text(r, include.text, path_folder(r->pool, path));
    r->path = include.from;
    r->text = outer_text;
}

static const char *include(struct reader *r, const char *at, const char *beside)
{
    const char *operand = at = pnl_skip_spaces(at);
    const char *quoted = operand;
    if (*at == '`') {
        at++;
        const struct macro *macro = find_macro(r, take_word(r->pool, &at));
        quoted = macro ? pnl_skip_spaces(macro->text) : "";
    } else if (*at == '"') {
        at = past_string(at);
    }
    if (*quoted != '"')
        return at;
    const char *name = pool_format(r->pool, "%.*s", (int)strcspn(quoted + 1, "\"\n"), quoted + 1);
    read_include(r,
                 (struct hdl_include){.from = r->path,
                                      .start = r->path ? (size_t)(operand - r->text) : 0,
                                      .length = (size_t)(at - operand),
                                      .name = name},
                 beside);
    return at;
}

static const char *condition(struct reader *r, const char *word, const char *at)
{
    const bool opens = word[0] == 'i', has_name = opens || strcmp(word, "elsif") == 0;
    const bool holds =
        !has_name || !find_macro(r, take_word(r->pool, &at)) == (strcmp(word, "ifndef") == 0);
    if (strcmp(word, "endif") == 0) {
        r->skipped -= r->skipped > 0;
    } else if (opens && r->skipped) {
        r->skipped++;
    } else if (opens || !r->skipped) {
        r->skipped = !opens || !holds;
        r->taken = !opens;
    } else if (r->skipped == 1 && !r->taken && holds) {
        r->skipped = 0;
    }
    return at;
}

static const char *directive(struct reader *r, const char *at, const char *folder)
{
    const char *word = take_word(r->pool, &at);
    const struct macro *macro = find_macro(r, word);
    if (word_is_in(word, "ifdef ifndef elsif else endif"))
        return condition(r, word, at);
    if (strcmp(word, "define") == 0)
        return define(r, at);
    if (r->skipped)
        return at;
    if (strcmp(word, "include") == 0)
        return include(r, at, folder);
    if (pnl_starts_with(word, "systemc_")) /* C++ follows, up to `verilog. */
        return strstr(at, "`verilog") ? strstr(at, "`verilog") : at + strlen(at);
    if (word_is_in(word, "timescale default_nettype line pragma begin_keywords unconnected_drive "
                         "protect endprotect uselib"))
        return at + strcspn(at, "\n");
    if (strcmp(word, "undef") == 0) {
        const char *name = take_word(r->pool, &at);
        map_set(r->macros, NULL, name, strlen(name), NULL);
        return at;
    }
    if (macro)
        return expand(r, macro, at, folder);
    if (*word && !r->file->undefined_macro && !pnl_starts_with(word, "verilator") &&
        !word_is_in(word, "verilog resetall celldefine endcelldefine end_keywords undefineall "
                          "nounconnected_drive __FILE__ __LINE__ suppress_faults "
                          "nosuppress_faults enable_portfaults disable_portfaults"))
        r->file->undefined_macro = word;
    return at;
}

static const char *take_token(struct reader *r, const char *at)
{
    const char *end = at + 1 + (at[0] == ':' && at[1] == ':');
    enum token_kind kind = TOKEN_PUNCTUATION;
    if (*at == '"') {
        kind = TOKEN_STRING;
        end = past_string(at);
    } else if (pnl_is_digit(*at) || (*at == '\'' && is_in_word(at[1]))) {
        kind = TOKEN_NUMBER;
        while (is_in_word(*end) || *end == '.' || (*end == '\'' && is_in_word(end[1])))
            end++;
    } else if (is_in_word(*at)) {
        kind = TOKEN_WORD;
        end = at + word_length(at);
    } else if (*at == '\\') {
        kind = TOKEN_WORD;
        end = at + 1 + strcspn(at + 1, " \t\n");
        at++;
    }
    if (!r->skipped && end > at) {
        tokens_add(r->pool, &r->tokens, kind, at, (size_t)(end - at));
        r->tokens.items[r->tokens.count - 1].line = r->line;
    }
    return end;
}

static void read_text(struct reader *r, const char *at, const char *folder)
{
    if (r->depth >= DEEPEST_TEXT || ++r->expansions > MAX_EXPANSIONS)
        return;
    r->depth++;
    while (*(at = pnl_skip_spaces(at)) && r->tokens.count < MAX_TOKENS) {
        for (; r->depth == 1 && r->counted < at; r->counted++)
            r->line += *r->counted == '\n';
        if (at[0] == '/' && (at[1] == '/' || at[1] == '*'))
            at = past_comment(at);
        else if (*at == '`')
            at = directive(r, at + 1, folder);
        else
            at = take_token(r, at);
    }
    r->depth--;
}

const struct token *verilog_tokens(struct design *design, struct hdl_file *file)
{
    struct map own_macros = file->shares_macros ? (struct map){0} : map_copy(&design->macros);
    struct reader r = {.design = design,
                       .pool = &design->pool,
                       .file = file,
                       .path = file->path,
                       .text = file->text,
                       .counted = file->text,
                       .line = 1,
                       .macros = file->shares_macros ? &design->macros : &own_macros};
    file->undefined_macro = file->missing_include = file->ambiguity = NULL;
    file->found_includes = (struct names){0};
    file->includes = NULL;
    file->include_count = 0;
    tokens_start(r.pool, &r.tokens);
    read_text(&r, file->text, file->folder);
    map_free(&own_macros);
    return tokens_end(r.pool, &r.tokens);
}

void verilog_define(struct design *design, const char *definition)
{
    const char *name = take_word(&design->pool, &definition);
    struct macro *macro = pool_zeroed(&design->pool, sizeof *macro);
    macro->text = definition + (*definition == '=');
    map_set(&design->macros, NULL, name, strlen(name), macro);
}
