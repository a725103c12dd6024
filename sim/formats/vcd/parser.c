#include "parser.h"

#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"

static const char CUT_OFF[] = "the dump ends within its definitions, before any value";

static bool next_word(struct vcd_header *h, struct pnl_error *error)
{
    struct vcd_source *in = h->source;
    *h->word = '\0';
    for (;; in->at++) {
        h->source_failed = in->at == in->end && !in->next_chunk(in, error);
        if (h->source_failed || in->at == in->end)
            return !h->source_failed;
        if (!pnl_is_space(*in->at))
            break;
    }
    size_t length = 0;
    for (; !pnl_is_space(*in->at); in->at++)
        if (length + 1 < sizeof h->word)
            h->word[length++] = (char)(*in->at ? *in->at : '?');
    h->word[length] = '\0';
    return true;
}

static bool word_is(const struct vcd_header *h, const char *word)
{
    return strcmp(h->word, word) == 0;
}

/* Reads the words up to $end. The first `field_count` are a type, a width and an identifier code,
 * and the others make the text. */
static bool read_arguments(struct vcd_header *h, size_t field_count, int64_t *width,
                           struct pnl_error *error)
{
    enum { TYPE, WIDTH, CODE };
    *h->type = *h->text = '\0';
    for (size_t n = 0; next_word(h, error); n++) {
        const bool is_field = n < field_count;
        if (!*h->word)
            return PNL_FAIL(error, "%s", CUT_OFF);
        if (is_field && n == CODE) /* It may be any word, even $end. */
            h->id = map_key(h->word, strlen(h->word));
        else if (word_is(h, "$end"))
            return true;
        else if (!is_field)
            pnl_append(h->text, sizeof h->text, "%s%s", *h->text ? " " : "", h->word);
        else if (n == TYPE)
            memcpy(h->type, h->word, strlen(h->word) + 1);
        else if (!pnl_parse_integer(h->word, 0, INT32_MAX, width, NULL))
            *width = -1;
    }
    return false;
}

static bool parse_timescale(struct vcd_header *h, struct pnl_error *error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit = NULL;
    const double number = strtod(h->text, &unit);
    double scale = 1;
    for (size_t i = 0; i < PNL_COUNT(units); i++) {
        if (pnl_same_name(pnl_skip_spaces(unit), units[i]) && number * scale >= 1 &&
            number * scale <= 1e17) {
            h->tick_fs = (uint64_t)(number * scale + 0.5);
            return true;
        }
        scale *= 1000;
    }
    return PNL_FAIL(error, "the $timescale is not one such as 1 ps");
}

static bool read_command(struct vcd_header *h, struct pnl_error *error)
{
    static const struct {
        const char *keyword;
        size_t field_count;
    } commands[VCD_OTHER_COMMAND + 1] = {[VCD_COMMENT] = {"$comment", 0},
                                         [VCD_VERSION] = {"$version", 0},
                                         [VCD_TIMESCALE] = {"$timescale", 0},
                                         [VCD_SCOPE] = {"$scope", 1},
                                         [VCD_UPSCOPE] = {"$upscope", 0},
                                         [VCD_VAR] = {"$var", 3},
                                         [VCD_END_DEFINITIONS] = {"$enddefinitions", 0}};
    int64_t width = -1;
    h->command = VCD_COMMENT;
    while (h->command < VCD_OTHER_COMMAND && !word_is(h, commands[h->command].keyword))
        h->command++;
    if (!read_arguments(h, commands[h->command].field_count, &width, error))
        return false;
    if (h->command == VCD_VAR && (width < 0 || !*h->text))
        return PNL_FAIL(error, "a $var needs a type, a width, a code and a name");
    h->width = (uint32_t)width;
    h->has_vars |= h->command == VCD_VAR;
    return h->command != VCD_TIMESCALE || parse_timescale(h, error);
}

bool vcd_next_command(struct vcd_header *header, struct pnl_error *error)
{
    struct vcd_header *h = header;
    const bool first = !h->started;
    h->started = true;
    *h->text = '\0';
    if (!next_word(h, error))
        return false;
    /* sigrok-cli puts lines of its own before the VCD. */
    while (first && word_is(h, "META")) {
        while (h->source->at < h->source->end - 1 && !strchr("\r\n", *h->source->at))
            h->source->at++;
        if (!next_word(h, error))
            return false;
    }
    if (!*h->word)
        return PNL_FAIL(error, "%s", first ? "the file is empty" : CUT_OFF);
    /* LiteX's simulator and older versions of Migen write no $enddefinitions. */
    if (h->has_vars && (word_is(h, "$dumpvars") || (*h->word == '#' && pnl_is_digit(h->word[1])))) {
        h->source->at -= strlen(h->word);
        h->command = VCD_END_DEFINITIONS;
        return true;
    }
    if (*h->word != '$')
        return PNL_FAIL(error, "this is not a VCD%s: '%.24s' is no $command%s",
                        first ? ", nor a CSV with an analyser's heading" : "", h->word,
                        first ? "; a vector stream without its header needs --stream" : "");
    return read_command(h, error);
}

static bool is_keyword(const char *word, size_t length, const char *keyword)
{
    return length == strlen(keyword) && memcmp(word, keyword, length) == 0;
}

enum vcd_token_kind vcd_keyword(const char *word, size_t length, bool *in_comment)
{
    if (*in_comment) {
        *in_comment = !is_keyword(word, length, "$end");
        return VCD_IGNORED;
    }
    if (is_keyword(word, length, "$dumpoff"))
        return VCD_DUMP_OFF;
    if (is_keyword(word, length, "$dumpon"))
        return VCD_DUMP_ON;
    /* The $dump commands hold value changes. Any other command is skipped like a comment. */
    *in_comment = !is_keyword(word, length, "$end") && !is_keyword(word, length, "$dumpvars") &&
                  !is_keyword(word, length, "$dumpall") && !is_keyword(word, length, "$dumpflush");
    return VCD_IGNORED;
}
