/* header.c: the definitions of a VCD. */
#include "reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "formats/dump/definitions.h"
#include "support/process.h"

struct parser {
    struct input *input;
    struct dump *dump; /* NULL where the definitions are only passed over. */
    struct definitions definitions;
    bool has_vars;
    struct pnl_error *error;
    char word[LONGEST_NAME]; /* Empty at the end of the input. */
};

static bool fail(const struct parser *p, const char *reason)
{
    return input_fail(p->input, p->input->at, p->error, "%s", reason);
}

/* A longer word is cut. */
static bool next_word(struct parser *p)
{
    struct input *in = p->input;
    *p->word = '\0';
    for (;; in->at++) {
        if (in->at == in->end && !input_next(in, p->error))
            return false;
        if (in->at == in->end)
            return true;
        if (!pnl_is_space(*in->at))
            break;
    }
    size_t length = 0;
    for (; !pnl_is_space(*in->at); in->at++)
        if (length + 1 < sizeof p->word)
            p->word[length++] = (char)(*in->at ? *in->at : '?');
    p->word[length] = '\0';
    return true;
}

/* The words up to $end. Those from the `apart`th on are joined into one. */
static bool read_words(struct parser *p, char words[][LONGEST_NAME], size_t apart)
{
    for (size_t i = 0; i <= apart; i++)
        words[i][0] = '\0';
    for (size_t count = 0; next_word(p); count++) {
        if (!*p->word)
            return fail(p, "the dump ends within its definitions, before any value");
        /* An identifier code may be any text. */
        if (strcmp(p->word, "$end") == 0 && !(apart == 3 && count == 2))
            return true;
        if (p->dump)
            pnl_append(words[count < apart ? count : apart], LONGEST_NAME, "%s", p->word);
    }
    return false;
}

static bool take_var(struct parser *p, char words[][LONGEST_NAME])
{
    int64_t width = 0;
    if (!pnl_parse_integer(words[1], 0, INT32_MAX, &width, NULL) || !*words[3])
        return fail(p, "a $var needs a type, a width, a code and a name");
    if (!strcmp(words[0], "string") || !strcmp(words[0], "event") || !strcmp(words[0], "parameter"))
        return true;
    const struct declaration declared = {.name = words[3],
                                         .id = map_key(words[2], strlen(words[2])),
                                         .width = (uint32_t)width,
                                         .is_real = strstr(words[0], "real") != NULL};
    return definitions_add(&p->definitions, declared, p->error) || fail(p, p->error->message);
}

static bool take_timescale(struct parser *p, const char *text)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit = NULL;
    const double number = strtod(text, &unit);
    double scale = 1;
    for (size_t i = 0; i < PNL_COUNT(units); i++) {
        if (pnl_same_name(unit, units[i]) && number * scale >= 1 && number * scale <= 1e17) {
            p->definitions.timeline.tick_fs = (uint64_t)(number * scale + 0.5);
            return true;
        }
        scale *= 1000;
    }
    return fail(p, "the $timescale is not one such as 1 ps");
}

static bool take_command(struct parser *p, char words[][LONGEST_NAME])
{
    p->has_vars |= strcmp(p->word, "$var") == 0;
    if (p->dump && !strcmp(p->word, "$comment")) {
        const bool ok = read_words(p, words, 0);
        definitions_comment(&p->definitions, words[0]);
        return ok;
    }
    if (p->dump && !strcmp(p->word, "$version")) {
        const bool ok = read_words(p, words, 0);
        definitions_writer(&p->definitions, words[0]);
        return ok;
    }
    if (p->dump && !strcmp(p->word, "$var"))
        return read_words(p, words, 3) && take_var(p, words);
    if (p->dump && !strcmp(p->word, "$scope"))
        return read_words(p, words, 1) && (definitions_enter(&p->definitions, words[1], p->error) ||
                                           fail(p, p->error->message));
    if (p->dump && !strcmp(p->word, "$timescale"))
        return read_words(p, words, 0) && take_timescale(p, words[0]);
    if (!strcmp(p->word, "$upscope"))
        definitions_leave(&p->definitions);
    return read_words(p, words, strcmp(p->word, "$var") == 0 ? 3 : 0);
}

static bool read_commands(struct parser *p)
{
    char words[4][LONGEST_NAME];
    for (bool first = true; next_word(p); first = false) {
        /* sigrok-cli puts a line of its own before the VCD. */
        while (first && !strcmp(p->word, "META")) {
            p->input->at += strcspn(p->input->at, "\r\n");
            if (!next_word(p))
                return false;
        }
        if (!*p->word)
            return fail(p, first ? "the file is empty"
                                 : "the dump ends within its definitions, before any value");
        /* LiteX's simulator and older Migen have no $enddefinitions. */
        if (p->has_vars &&
            (!strcmp(p->word, "$dumpvars") || (*p->word == '#' && pnl_is_digit(p->word[1])))) {
            p->input->at -= strlen(p->word);
            return true;
        }
        if (*p->word != '$')
            return input_fail(p->input, p->input->at, p->error,
                              "this is not a VCD%s: '%.24s' is no $command%s",
                              first ? ", nor a CSV with an analyser's heading" : "", p->word,
                              first ? "; a vector stream without its header needs --stream" : "");
        const bool last = strcmp(p->word, "$enddefinitions") == 0;
        if (!take_command(p, words) || last)
            return last && !strcmp(p->word, "$end");
    }
    return false;
}

bool vcd_read_header(struct input *input, struct dump *dump, struct timeline *timeline,
                     struct pnl_error *error)
{
    struct parser *p = must_allocate(1, sizeof *p);
    p->input = input;
    p->dump = p->definitions.dump = dump;
    p->error = error;
    const bool ok = read_commands(p);
    if (ok && dump)
        *timeline = definitions_end(&p->definitions);
    free(p);
    return ok;
}
