#include "translate_off.h"

#include <string.h>
#include <strings.h>

#define TOOLS "synopsys|synthesis|pragma|altera|exemplar|xilinx|synplify|cadence|ambit|lattice"

enum pragma { PRAGMA_NONE, PRAGMA_OFF, PRAGMA_ON };

struct span {
    const char *start, *end;
};

static size_t word_length(const char *at)
{
    size_t length = 0;
    while (is_identifier_char(at[length]))
        length++;
    return length;
}

/* Whether the next word is one of a list, as phrase_is_in() takes it. If so, moves past it. */
static bool take(const char **at, const char *list)
{
    const char *word = *at + strspn(*at, " \t");
    const size_t length = word_length(word);
    if (!length || !phrase_is_in(word, length, list))
        return false;
    *at = word + length;
    return true;
}

/* `at` is the text of a comment. */
static enum pragma pragma_in(const char *at)
{
    at += strspn(at, "-/*");
    const bool has_tool = take(&at, TOOLS);
    if (has_tool && take(&at, "translate_off|synthesis_off"))
        return PRAGMA_OFF;
    if (has_tool && take(&at, "translate_on|synthesis_on"))
        return PRAGMA_ON;
    if (!take(&at, has_tool ? "translate" : "rtl_synthesis"))
        return PRAGMA_NONE;
    return take(&at, "off") ? PRAGMA_OFF : take(&at, "on") ? PRAGMA_ON : PRAGMA_NONE;
}

static bool starts_comment(const char *at, bool is_vhdl)
{
    return pnl_starts_with(at, is_vhdl ? "--" : "//") || pnl_starts_with(at, "/*");
}

/* Past one comment, string, word or other character. */
static const char *step(const char *at, bool is_vhdl)
{
    if (pnl_starts_with(at, "/*"))
        return strstr(at + 2, "*/") ? strstr(at + 2, "*/") + 2 : at + strlen(at);
    if (starts_comment(at, is_vhdl))
        return at + strcspn(at, "\n");
    if (is_vhdl && pnl_starts_with(at, "'\"'"))
        return at + 3;
    if (*at != '"')
        return at + (word_length(at) ? word_length(at) : 1);
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += !is_vhdl && *at == '\\' && at[1];
    return at + (*at == '"');
}

static const char *next_code(const char *at, const char *end, bool is_vhdl)
{
    while (at < end && (pnl_is_space(*at) || starts_comment(at, is_vhdl)))
        at = step(at, is_vhdl);
    return at;
}

/* Quartus's wrappers put each pragma under an `ifndef, so that Quartus itself does not see it. */
static bool is_balanced(struct span region)
{
    int depth = 0;
    for (const char *at = region.start; at < region.end && depth >= 0; at = step(at, false)) {
        const char *name = at + 1;
        if (*at == '`' && take(&name, "ifdef|ifndef"))
            depth++;
        else if (*at == '`' && (take(&name, "endif") || (!depth && take(&name, "else|elsif"))))
            depth--;
    }
    return depth == 0;
}

static bool has_attribute(const char *text, const char *name, size_t length)
{
    static const char *const marks[] = {"attribute", "synthesis", "(*"};
    for (size_t i = 0; i < PNL_COUNT(marks); i++)
        for (const char *at = text; (at = strcasestr(at, marks[i])); at++) {
            const char *word = pnl_skip_spaces(at + strlen(marks[i]));
            if (word_length(word) == length && !strncasecmp(word, name, length))
                return true;
        }
    return false;
}

/* Older generators set a cell up twice: with attributes for synthesis, and with parameters for
 * simulation. The cell models read the parameters. */
static bool repeats_attributes(const struct hdl_file *file, struct span region)
{
    const char *at = next_code(region.start, region.end, file->is_vhdl);
    if (*at != '#' && !take(&at, "defparam|generic"))
        return false;
    for (; at < region.end; at = step(at, file->is_vhdl)) {
        const size_t length = word_length(at);
        if (length && strchr("=:(", *pnl_skip_spaces(at + length)) &&
            has_attribute(file->text, at, length))
            return true;
    }
    return false;
}

static bool is_preamble(struct span region, bool is_vhdl)
{
    for (const char *at = region.start; (at = next_code(at, region.end, is_vhdl)) < region.end;) {
        const char *line_end = at + strcspn(at, "\n");
        if (is_vhdl && take(&at, "library|use"))
            at += strcspn(at, ";") + (strchr(at, ';') != NULL);
        else if (*at == '`' &&
                 memmem(at, (size_t)(line_end - at), "timescale", strlen("timescale")))
            at = line_end;
        else
            return false;
    }
    return true;
}

/* Whether the code, without comments and strings, has a word for which `is_wanted` holds. */
static bool has_word(struct span region, bool is_vhdl, bool (*is_wanted)(const char *, size_t))
{
    for (const char *at = region.start; at < region.end; at = step(at, is_vhdl)) {
        const size_t length = (*at == '$') + word_length(at + (*at == '$'));
        if (length && is_wanted(at, length))
            return true;
    }
    return false;
}

static bool is_check(const char *word, size_t length)
{
    return phrase_is_in(word, length, "assert|assume|severity|$error|$fatal|$stop");
}

static bool is_core_library(const char *word, size_t length)
{
    return phrase_is_in(word, length, "xilinxcorelib");
}

/* As in BLK_MEM_GEN_V7_3. */
static bool is_core_model(const char *word, size_t length)
{
    for (size_t i = 0; i + 2 < length; i++)
        if (word[i] == '_' && pnl_lower(word[i + 1]) == 'v' && pnl_is_digit(word[i + 2]) &&
            memchr(word + i + 2, '_', length - i - 2))
            return true;
    return false;
}

/* Whether synthesis has something else in the place of such text: CORE Generator's netlist, or code
 * in comments. That tool's Verilog names its library only in a comment. */
static bool has_replacement(const struct hdl_file *file)
{
    const struct span all = {file->text, file->text + strlen(file->text)};
    if (text_mentions(file->text, "xilinxcorelib") &&
        has_word(all, file->is_vhdl, file->is_vhdl ? is_core_library : is_core_model))
        return true;
    for (const char *at = all.start; at < all.end; at = step(at, file->is_vhdl)) {
        const char *word = starts_comment(at, file->is_vhdl) ? at + strspn(at, "-/*") : "";
        if (take(&word, TOOLS) && take(&word, "read_comments_as_hdl"))
            return true;
    }
    return false;
}

/* `outer` is the region with its two pragmas. */
static void blank(struct hdl_file *file, char *copy, struct span region, struct span outer)
{
    for (const char *at = outer.start; at < outer.end; at++)
        copy[at - file->text] = *at == '\n' ? '\n' : ' ';
    file->is_rewritten = true;
    file->hides_code |= !is_preamble(region, file->is_vhdl);
    file->hides_checks |= has_word(region, file->is_vhdl, is_check);
}

void translate_off_apply(struct pool *pool, struct hdl_file *file)
{
    if (!text_mentions(file->text, "translate|synthesis"))
        return;
    const bool keeps_all = has_replacement(file);
    char *copy = pool_format(pool, "%s", file->text);
    struct span off = {0};
    for (const char *at = file->text, *next; *at; at = next) {
        const enum pragma pragma = starts_comment(at, file->is_vhdl) ? pragma_in(at) : PRAGMA_NONE;
        next = step(at, file->is_vhdl);
        if (pragma == PRAGMA_OFF && !off.start)
            off = (struct span){at, next};
        if (pragma != PRAGMA_ON || !off.start)
            continue;
        const struct span region = {off.end, at};
        if (keeps_all || (!file->is_vhdl && !is_balanced(region)) ||
            repeats_attributes(file, region))
            file->keeps_code |= !is_preamble(region, file->is_vhdl);
        else
            blank(file, copy, region, (struct span){off.start, next});
        off.start = NULL;
    }
    if (off.start)
        file->keeps_code |=
            !is_preamble((struct span){off.end, off.end + strlen(off.end)}, file->is_vhdl);
    file->text = copy;
}

void translate_off_include(struct design *design, struct hdl_file *file,
                           struct hdl_include *include)
{
    struct hdl_file header = {.text = include->text};
    if (file->origin == ORIGIN_OURS || design->settings->as_simulator)
        return;
    translate_off_apply(&design->pool, &header);
    file->keeps_code |= header.keeps_code || (!include->from && header.hides_code);
    if (!include->from)
        return;
    include->text = header.text;
    include->is_rewritten = header.is_rewritten;
    file->hides_code |= header.hides_code;
    file->hides_checks |= header.hides_checks;
}

void translate_off_add_note(struct design *design)
{
    struct pool *pool = &design->pool;
    struct names losing = {0};
    struct names keeping = {0};
    for (size_t i = 0; i < design->order_count; i++) {
        const struct hdl_file *file = design->order[i];
        if (file->hides_code)
            names_add(pool, &losing, path_shown(pool, file->path));
        if (file->keeps_code)
            names_add(pool, &keeping, path_shown(pool, file->path));
        design->hides_checks |= file->hides_checks;
    }
    if (losing.count)
        names_add(pool, &design->notes,
                  pool_format(pool,
                              "Code under translate_off is left out, as in synthesis, from %s; "
                              "--netlist off keeps it.",
                              names_joined(pool, &losing, ", ")));
    if (keeping.count)
        names_add(pool, &design->notes,
                  pool_format(pool, "Code under translate_off stays in %s.",
                              names_joined(pool, &keeping, ", ")));
}
