#include "from_vcd.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/vcd/parser.h"
#include "writer.h"

enum { MAX_WIDTH = 1 << 24, READ_SIZE = 1 << 16, PADDING = 16 };

struct converter {
    struct vcd_source source; /* First, so that next_chunk() can cast it to the converter. */
    int vcd;                  /* A descriptor. */
    struct buffer text;       /* The current chunk, and the start of the next. */
    struct fst_writer *writer;
    struct map signals; /* From a variable's id to its signal's number, plus one. */
    struct buffer levels;
};

/* In the order of enum fst_scope_type and of enum fst_variable_type. */
static const char *const scope_types[] = {"module",   "task",    "function", "begin", "fork",
                                          "generate", "struct",  "union",    "class", "interface",
                                          "package",  "program", NULL};
static const char *const variable_types[] = {
    "event", "integer", "parameter", "real",  "real_parameter", "reg",  "supply0", "supply1",
    "time",  "tri",     "triand",    "trior", "trireg",         "tri0", "tri1",    "wand",
    "wire",  "wor",     NULL};

static int index_of(const char *const *names, const char *name, int otherwise)
{
    for (int i = 0; names[i]; i++)
        if (strcmp(names[i], name) == 0)
            return i;
    return otherwise;
}

/* Appends to the text, and returns how many bytes: 0 at the end of the file. It avoids stdio:
 * fread() holds the stream's lock while it waits, which blocks the fflush(NULL) before a fork. */
static size_t read_more(struct converter *c)
{
    uint8_t *into = buffer_room(&c->text, READ_SIZE + PADDING);
    ssize_t result;
    do {
        result = read(c->vcd, into, READ_SIZE);
    } while (result < 0 && errno == EINTR);
    const size_t count = result > 0 ? (size_t)result : 0;
    c->text.at += count;
    memset(c->text.at, 0, PADDING);
    return count;
}

/* A chunk ends with a line. The last one ends before the word that is cut off, if any.
 * This does not use struct input, which stops at an interrupt and limits the length of a line. */
static bool next_chunk(struct vcd_source *source, struct pnl_error *error)
{
    struct converter *c = (struct converter *)source;
    const size_t rest = (size_t)((const char *)c->text.at - source->end);
    (void)error;
    c->text.at = (uint8_t *)memmove(c->text.start, source->end, rest) + rest;
    size_t count = read_more(c);
    while (count && !memchr(c->text.at - count, '\n', count))
        count = read_more(c);
    source->at = (const char *)c->text.start;
    source->end = (const char *)c->text.at;
    while (source->end > source->at &&
           !(count ? source->end[-1] == '\n' : pnl_is_space(source->end[-1])))
        source->end--;
    return true;
}

static void add_variable(struct converter *c, const struct vcd_header *header)
{
    const bool is_real = pnl_starts_with(header->type, "real");
    const enum fst_variable_type type =
        is_real ? FST_VARIABLE_REAL
                : (enum fst_variable_type)index_of(variable_types, header->type, FST_VARIABLE_WIRE);
    const uint32_t width = is_real ? 0 : header->width ? header->width : 1;
    const uint32_t known = map_get(&c->signals, header->id);
    if (known)
        fst_writer_alias(c->writer, type, header->text, known - 1);
    else
        map_put(&c->signals, header->id,
                1 + fst_writer_declare(c->writer, type, header->text, width));
}

/* A header that is cut off is not an error: the FST gets the signals before the cut. */
static bool convert_header(struct converter *c, const char *name, struct pnl_error *error)
{
    struct vcd_header header = {.source = &c->source};
    struct pnl_error reason;
    while (header.command != VCD_END_DEFINITIONS) {
        if (!vcd_next_command(&header, &reason))
            return !*header.word || PNL_FAIL(error, "cannot write %s: at '%.80s' in the VCD, %s",
                                             name, header.text, reason.message);
        if (header.command == VCD_VAR && header.width > MAX_WIDTH)
            return PNL_FAIL(error, "cannot write %s: the signal '%.80s' is too wide; use VCD", name,
                            header.text);
        if (header.command == VCD_VAR)
            add_variable(c, &header);
        else if (header.command == VCD_SCOPE)
            fst_writer_scope(
                c->writer,
                (enum fst_scope_type)index_of(scope_types, header.type, FST_SCOPE_MODULE),
                header.text);
        else if (header.command == VCD_UPSCOPE)
            fst_writer_upscope(c->writer);
        else if (header.command == VCD_TIMESCALE)
            c->writer->unit_exponent = (int)lround(log10((double)header.tick_fs)) - 15;
    }
    return true;
}

/* A short value is extended with zeros, or with its first level if that is not 0 or 1. */
static void put_levels(struct converter *c, uint32_t signal, const char *text, size_t length)
{
    const size_t width = c->writer->signals[signal].width, given = length < width ? length : width;
    char *extended = (char *)buffer_room(&c->levels, width);
    memset(extended, *text == '1' ? '0' : pnl_lower(*text), width - given);
    for (size_t i = 1; i <= given; i++)
        extended[width - i] = pnl_lower(text[length - i]);
    fst_writer_levels(c->writer, signal, extended);
}

static void put_change(struct converter *c, const struct vcd_token *token)
{
    const uint32_t known = map_get(&c->signals, vcd_id(token->code));
    if (!known || !token->length)
        return;
    const uint32_t signal = known - 1;
    const bool is_real = !c->writer->signals[signal].width;
    if (!c->writer->time_count)
        fst_writer_time(c->writer, 0);
    if (is_real && token->kind == VCD_REAL)
        fst_writer_real(c->writer, signal, strtod(token->value, NULL));
    else if (!is_real && token->kind != VCD_REAL)
        put_levels(c, signal, token->value, token->length);
}

/* Invalid tokens are skipped, so that the rest of the waves is kept. */
static void convert_changes(struct converter *c)
{
    struct vcd_source *source = &c->source;
    bool in_comment = false;
    do {
        while (source->at < source->end) {
            const struct vcd_token token = vcd_token_at(source->at, source->end, &in_comment);
            if (token.kind == VCD_TIME)
                fst_writer_time(c->writer, strtoull(token.value, NULL, 10));
            else if (token.kind == VCD_SCALAR || token.kind == VCD_VECTOR || token.kind == VCD_REAL)
                put_change(c, &token);
            source->at = token.next;
        }
        next_chunk(source, NULL);
    } while (source->at < source->end && !c->writer->failure);
}

bool vcd_to_fst(int vcd, FILE *fst, const char *name, struct pnl_error *error)
{
    struct converter c = {.vcd = vcd, .writer = fst_writer_start(fst)};
    const char *empty = (const char *)buffer_room(&c.text, READ_SIZE);
    c.source = (struct vcd_source){empty, empty, next_chunk};
    bool ok = convert_header(&c, name, error);
    if (ok)
        convert_changes(&c);
    /* Readers refuse a file that has no signal. */
    if (!c.writer->signal_count)
        fst_writer_declare(c.writer, FST_VARIABLE_WIRE, "nothing_was_dumped", 1);
    if (ok && !fst_writer_finish(c.writer))
        ok = PNL_FAIL(error, "cannot write %s: %s", name, strerror(errno));
    /* The simulator would block on a pipe that nobody reads. */
    while (read_more(&c))
        c.text.at = c.text.start;
    fst_writer_free(c.writer);
    free(c.text.start);
    free(c.levels.start);
    map_free(&c.signals);
    return ok;
}
