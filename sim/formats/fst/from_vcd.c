#include "from_vcd.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "support/process.h"
#include "writer.h"

enum { MOST_CODE = 1 << 26, MOST_WIDTH = 1 << 24 };

struct converter {
    FILE *vcd;
    struct fst_writer *writer;
    struct chain word, value, levels; /* The first two hold strings. */
    uint32_t *signals;                /* By identifier code: the number from 1, or 0. */
    size_t code_count;
};

/* A name's place is its number as an enum fst_scope_type, or as an enum fst_variable_type. */
static const char *const scope_types[] = {"module",   "task",    "function", "begin", "fork",
                                          "generate", "struct",  "union",    "class", "interface",
                                          "package",  "program", NULL};
static const char *const variable_types[] = {
    "event", "integer", "parameter", "real",  "real_parameter", "reg",  "supply0", "supply1",
    "time",  "tri",     "triand",    "trior", "trireg",         "tri0", "tri1",    "wand",
    "wire",  "wor",     NULL};

static int place_among(const char *const *names, const char *name, int otherwise)
{
    for (int i = 0; names[i]; i++)
        if (strcmp(names[i], name) == 0)
            return i;
    return otherwise;
}

static int next_letter(FILE *file)
{
    int letter;
    while ((letter = getc_unlocked(file)) == EOF && ferror(file) && errno == EINTR)
        clearerr(file);
    return letter;
}

/* Reads it into `text`. NULL at the end of the file. */
static char *next_word(FILE *file, struct chain *text)
{
    text->at = text->start;
    int letter;
    while ((letter = next_letter(file)) != EOF && letter <= ' ') {
    }
    for (; letter > ' '; letter = next_letter(file)) {
        if (text->at == text->end)
            chain_room(text, 1);
        *text->at++ = (uint8_t)letter;
    }
    *chain_room(text, 1) = '\0';
    return letter == EOF ? NULL : (char *)text->start;
}

/* The words up to $end, with a space between them. */
static const char *rest_of_command(struct converter *c)
{
    c->value.at = c->value.start;
    for (const char *word; (word = next_word(c->vcd, &c->word)) && strcmp(word, "$end") != 0;) {
        if (chain_size(&c->value))
            chain_byte(&c->value, ' ');
        chain_bytes(&c->value, word, strlen(word));
    }
    chain_byte(&c->value, '\0');
    return (const char *)c->value.start;
}

/* Simulators count their codes up from "!", with the first letter lowest. MOST_CODE if too high. */
static size_t code_number(const char *code, size_t length)
{
    size_t number = 0;
    while (length-- && number < MOST_CODE)
        number = number * 94 + ((uint8_t)code[length] - ' ');
    return number < MOST_CODE ? number : MOST_CODE;
}

static void take_timescale(struct converter *c, const char *text)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps", "fs", NULL};
    const size_t digits = strspn(text, "10");
    c->writer->unit_exponent =
        (int)digits - 1 - 3 * place_among(units, text + digits + (text[digits] == ' '), 4);
}

static void take_scope(struct converter *c, const char *text)
{
    char type[16] = "";
    int name_at = 0;
    sscanf(text, "%15s %n", type, &name_at);
    fst_writer_scope(c->writer, (enum fst_scope_type)place_among(scope_types, type, 0),
                     text + name_at);
}

static bool take_variable(struct converter *c, const char *text)
{
    char kind[16], size[16], code[16];
    int name_at = 0;
    if (sscanf(text, "%15s %15s %15s %n", kind, size, code, &name_at) != 3)
        return feof(c->vcd);
    const size_t number = code_number(code, strlen(code)), width = strtoul(size, NULL, 10);
    if (number == MOST_CODE || width > MOST_WIDTH)
        return false;
    if (number >= c->code_count) {
        c->signals = must_resize(c->signals, 2 * number, sizeof *c->signals);
        memset(c->signals + c->code_count, 0, (2 * number - c->code_count) * sizeof *c->signals);
        c->code_count = 2 * number;
    }
    const bool real = pnl_starts_with(kind, "real");
    const enum fst_variable_type type =
        real ? FST_VARIABLE_REAL
             : (enum fst_variable_type)place_among(variable_types, kind, FST_VARIABLE_WIRE);
    if (c->signals[number])
        fst_writer_alias(c->writer, type, text + name_at, c->signals[number] - 1);
    else
        c->signals[number] = 1 + fst_writer_declare(c->writer, type, text + name_at,
                                                    real ? 0 : (uint32_t)width + !width);
    return true;
}

static bool take_definitions(struct converter *c)
{
    static const char *const commands[] = {"$timescale", "$scope",          "$upscope",
                                           "$var",       "$enddefinitions", NULL};
    enum { TIMESCALE, SCOPE, UPSCOPE, VAR, END, OTHER };
    for (const char *word; (word = next_word(c->vcd, &c->word));) {
        const int command = place_among(commands, word, OTHER);
        const char *text = rest_of_command(c);
        if (command == TIMESCALE)
            take_timescale(c, text);
        else if (command == SCOPE)
            take_scope(c, text);
        else if (command == UPSCOPE)
            fst_writer_upscope(c->writer);
        else if (command == VAR && !take_variable(c, text))
            return false;
        else if (command == END)
            break;
    }
    return true;
}

/* A short value is filled up with zeros, or with its first level where that is x or z. */
static void put_levels(struct converter *c, uint32_t signal, const char *text, size_t length)
{
    const size_t width = c->writer->signals[signal].width, given = length < width ? length : width;
    char *levels = (char *)chain_room(&c->levels, width);
    memset(levels, *text == '1' ? '0' : tolower((uint8_t)*text), width - given);
    for (size_t i = 1; i <= given; i++)
        levels[width - i] = (char)tolower((uint8_t)text[length - i]);
    fst_writer_levels(c->writer, signal, levels);
}

static void take_change(struct converter *c, const char *word)
{
    const int kind = tolower((uint8_t)*word);
    const bool is_scalar = kind != 'b' && kind != 'r' && kind != 's';
    const char *code = is_scalar ? word + 1 : next_word(c->vcd, &c->word);
    const size_t number = code ? code_number(code, strlen(code)) : MOST_CODE;
    if (number >= c->code_count || !c->signals[number] || !word[1])
        return;
    const uint32_t signal = c->signals[number] - 1;
    const bool is_real = !c->writer->signals[signal].width;
    if (!c->writer->moments)
        fst_writer_time(c->writer, 0);
    if (is_real && kind == 'r')
        fst_writer_real(c->writer, signal, strtod(word + 1, NULL));
    else if (!is_real && (is_scalar || kind == 'b'))
        put_levels(c, signal, word + !is_scalar, is_scalar ? 1 : strlen(word + 1));
}

/* $dumpoff and its like only bracket changes. */
static void take_changes(struct converter *c)
{
    for (const char *word; !c->writer->failure && (word = next_word(c->vcd, &c->value));)
        if (*word == '#')
            fst_writer_time(c->writer, strtoull(word + 1, NULL, 10));
        else if (*word != '$')
            take_change(c, word);
        else if (strcmp(word, "$comment") == 0)
            rest_of_command(c);
}

bool vcd_to_fst(FILE *vcd, FILE *fst, const char *name, struct pnl_error *error)
{
    struct converter c = {.vcd = vcd, .writer = fst_writer_start(fst)};
    bool ok = take_definitions(&c) ||
              PNL_FAIL(error, "cannot write %s: the signal '%.80s' is beyond its limits; use VCD",
                       name, (const char *)c.value.start);
    if (ok)
        take_changes(&c);
    /* Readers refuse a file that has no signal. */
    if (!c.writer->signal_count)
        fst_writer_declare(c.writer, FST_VARIABLE_WIRE, "nothing_was_dumped", 1);
    if (ok && !fst_writer_finish(c.writer))
        ok = PNL_FAIL(error, "cannot write %s: %s", name, strerror(errno));
    while (next_letter(vcd) != EOF) {
    }
    fst_writer_free(c.writer);
    free(c.word.start);
    free(c.value.start);
    free(c.levels.start);
    free(c.signals);
    return ok;
}
