#include "phrase_gzip.h"

#include <errno.h>
#include <stdlib.h>

#include "io/packing.h"
#include "io/process.h"
#include "phrase_match.h"

enum {
    /* Text that no phrase has ended waits for the next batch, up to this much. */
    MOST_WAITING = 256,
    TEXT_SLIDES_AT = 8 * DEFLATE_WINDOW,
    PACKED_LEAVES_AT = 1 << 17,

    /* In phrases. Each block's code is fitted to a sample of the block before it. */
    FIRST_BLOCK = 256,
    LONGEST_BLOCK = 1 << 18,
    BLOCK_SAMPLES = 4096,

    /* Digits are looked up in two groups. */
    BINARY_GROUP = 10,
    DECIMAL_GROUP = 3
};

/* The bits for all that a phrase can hold, in the present block. */
struct tables {
    struct deflate_code code;
    bit_string lengths[DEFLATE_MOST_LENGTH + 1];
    bit_string binary[2 << BINARY_GROUP];        /* By the digits, after a leading 1. */
    bit_string decimal[DECIMAL_GROUP + 1][1000]; /* The last so many digits of a number. */
};

struct phrase_gzip {
    FILE *file;
    int failure; /* An errno. */
    match_fn *match;
    uint32_t crc;
    size_t packed_to, text_end; /* In `text`. */
    size_t block_size, block_done, next_sample;
    struct bit_sink sink;
    struct deflate_counts counts;
    struct tables tables;
    struct matcher matcher;
    struct phrase phrases[PHRASE_BATCH + 1];
    struct match matches[PHRASE_BATCH + 1];
    char text[TEXT_SLIDES_AT + PHRASE_BATCH_TEXT + PHRASE_SPARE_TEXT];
    uint8_t packed[PACKED_LEAVES_AT + 3 * PHRASE_BATCH_TEXT]; /* A byte takes at most 16 bits. */
};

static void fill_tables(struct tables *t)
{
    const bit_string *digits = t->code.symbols + '0';
    for (unsigned length = DEFLATE_LEAST_LENGTH; length <= DEFLATE_MOST_LENGTH; length++) {
        const struct ranged ranged = deflate_length(length);
        t->lengths[length] = bits_joined(t->code.symbols[ranged.symbol], ranged.extra);
    }
    for (unsigned i = 2; i < 2 << BINARY_GROUP; i++)
        t->binary[i] = bits_joined(t->binary[i / 2], digits[i % 2]);
    for (unsigned count = 1; count <= DECIMAL_GROUP; count++)
        for (unsigned i = 0; i < 1000; i++)
            t->decimal[count][i] = bits_joined(t->decimal[count - 1][i / 10], digits[i % 10]);
}

static void start_block(struct phrase_gzip *g)
{
    deflate_code_fit(&g->tables.code, &g->counts);
    fill_tables(&g->tables);
    deflate_put_header(&g->sink, &g->tables.code);
    g->counts = (struct deflate_counts){0};
    g->block_done = 0;
}

static void end_block(struct phrase_gzip *g)
{
    bits_put(&g->sink, g->tables.code.symbols[DEFLATE_END_OF_BLOCK]);
}

struct phrase_gzip *phrase_gzip_start(FILE *file)
{
    /* Deflate, with no name, time or system. */
    static const uint8_t header[] = {0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff};
    struct phrase_gzip *g = must_allocate(1, sizeof *g);
    g->file = file;
    g->match = phrase_match_portable;
#if PNL_HAS_VECTOR_PATHS
    if (pnl_cpu_takes_vector_paths())
        g->match = phrase_match_vector;
#endif
    g->sink.at = mempcpy(g->packed, header, sizeof header);
    g->block_size = FIRST_BLOCK;
    start_block(g);
    return g;
}

struct phrase_batch phrase_gzip_room(struct phrase_gzip *gzip)
{
    if (gzip->text_end > TEXT_SLIDES_AT) {
        const size_t dropped = gzip->packed_to - DEFLATE_WINDOW;
        gzip->packed_to -= dropped;
        gzip->text_end -= dropped;
        memmove(gzip->text, gzip->text + dropped, gzip->text_end);
    }
    return (struct phrase_batch){gzip->text + gzip->text_end, gzip->phrases};
}

static void count_sample(struct phrase_gzip *g, const char *text, size_t count)
{
    const size_t stride = g->block_size / BLOCK_SAMPLES * 2 / 3 * 2 + 1;
    size_t i = g->next_sample;
    for (; i < count; i += stride) {
        const struct match match = g->matches[i];
        if (match.length) {
            g->counts.symbols[deflate_length(match.length).symbol]++;
            g->counts.distances[deflate_distance(match.distance).symbol]++;
        }
        for (const char *at = (i ? g->phrases[i - 1].end : text) + match.length;
             at < g->phrases[i].end; at++)
            g->counts.symbols[(uint8_t)*at]++;
    }
    g->next_sample = i - count;
}

static inline bit_string match_bits(const struct tables *t, struct match match)
{
    const struct ranged distance = deflate_distance(match.distance);
    return bits_joined(bits_joined(t->lengths[match.length], t->code.distances[distance.symbol]),
                       distance.extra);
}

struct digit_bits {
    bit_string high, low;
};

/* The last `count` digits of a phrase. */
static inline struct digit_bits digit_bits(const struct tables *t, const struct phrase *phrase,
                                           unsigned count)
{
    const uint32_t number = phrase->number, group = 1 << BINARY_GROUP;
    if (phrase->decimal) {
        const unsigned low = count < DECIMAL_GROUP ? count : DECIMAL_GROUP;
        return (struct digit_bits){t->decimal[count - low][number / group],
                                   t->decimal[low][number % group]};
    }
    const uint32_t led = (number & ((1U << count) - 1)) | 1U << count;
    const uint32_t full = led >= group ? group : 0;
    return (struct digit_bits){t->binary[led / group], t->binary[led % group | full]};
}

static void encode(struct phrase_gzip *g, const char *text, size_t count)
{
    const struct tables *t = &g->tables;
    struct bit_sink sink = g->sink;
    for (size_t i = 0; i < count; i++) {
        const struct phrase *phrase = &g->phrases[i];
        const struct match match = g->matches[i];
        const size_t in_tables =
            phrase->digits < 2 * BINARY_GROUP ? phrase->digits : 2 * BINARY_GROUP;
        bit_string head = match.length ? match_bits(t, match) : 0;
        size_t left = (size_t)(phrase->end - text) - match.length;
        for (; __builtin_expect(left > in_tables, false); left--) {
            bits_put(&sink, head);
            head = t->code.symbols[(uint8_t) * (phrase->end - left)];
        }
        const struct digit_bits digits = digit_bits(t, phrase, (unsigned)left);
        if (bits_count(head + digits.high + digits.low) <= DEFLATE_MOST_BITS) {
            bits_put(&sink, bits_joined(bits_joined(head, digits.high), digits.low));
        } else {
            bits_put(&sink, head);
            bits_put(&sink, digits.high);
            bits_put(&sink, digits.low);
        }
        text = phrase->end;
    }
    g->sink = sink;
}

static void write_packed(struct phrase_gzip *g)
{
    const size_t size = (size_t)(g->sink.at - g->packed);
    if (!g->failure && fwrite(g->packed, 1, size, g->file) != size)
        g->failure = errno ? errno : EIO;
    g->sink.at = g->packed;
}

static void pack(struct phrase_gzip *g, size_t count)
{
    const char *text = g->text + g->packed_to;
    const size_t size = (size_t)(g->phrases[count - 1].end - text);
    g->crc = packing_crc32(g->crc, text, size);
    g->packed_to += size;
    g->match(&g->matcher, text, g->phrases, count, g->matches);
    count_sample(g, text, count);
    g->block_done += count;
    if (g->block_done >= g->block_size) {
        end_block(g);
        start_block(g);
        g->block_size *= g->block_size < LONGEST_BLOCK ? 4 : 1;
    }
    encode(g, text, count);
    if (g->sink.at - g->packed >= PACKED_LEAVES_AT)
        write_packed(g);
}

void phrase_gzip_take(struct phrase_gzip *gzip, struct phrase_batch end)
{
    size_t count = (size_t)(end.phrases - gzip->phrases);
    const char *ended = count ? gzip->phrases[count - 1].end : gzip->text + gzip->packed_to;
    gzip->text_end = (size_t)(end.text - gzip->text);
    if (end.text - ended > MOST_WAITING)
        gzip->phrases[count++] = (struct phrase){.end = end.text};
    if (count)
        pack(gzip, count);
}

bool phrase_gzip_is_sound(const struct phrase_gzip *gzip)
{
    errno = gzip->failure;
    return !gzip->failure;
}

bool phrase_gzip_finish(struct phrase_gzip *gzip)
{
    gzip->phrases[0] = (struct phrase){.end = gzip->text + gzip->text_end};
    pack(gzip, 1);
    end_block(gzip);
    deflate_put_last_block(&gzip->sink);
    bits_put(&gzip->sink, bits_of(gzip->crc, 32));
    bits_put(&gzip->sink, bits_of(gzip->matcher.place, 32));
    write_packed(gzip);
    return phrase_gzip_is_sound(gzip);
}
