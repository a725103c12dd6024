#include "phrase_gzip.h"

#include <errno.h>
#include <stdlib.h>

#include "io/packing.h"
#include "io/process.h"
#include "phrase_pack.h"

enum {
    /* Text that no phrase has ended waits for the next batch, up to this much. */
    MOST_WAITING = 256,
    TEXT_SLIDES_AT = 8 * DEFLATE_WINDOW,
    PACKED_LEAVES_AT = 1 << 17,

    /* In phrases. Each block's code is fitted to a sample of the block before it. */
    FIRST_BLOCK = 256,
    LONGEST_BLOCK = 1 << 18,
    BLOCK_SAMPLES = 4096
};

struct phrase_gzip {
    FILE *file;
    int failure; /* An errno. */
    phrase_pack_fn *pack;
    uint32_t crc;
    size_t packed_to, text_end; /* In `text`. */
    size_t block_size, block_done, next_sample;
    struct deflate_counts counts;
    struct phrase_packer packer;
    char text[TEXT_SLIDES_AT + PHRASE_BATCH_TEXT + PHRASE_SPARE_TEXT];
    uint8_t packed[PACKED_LEAVES_AT + 3 * PHRASE_BATCH_TEXT]; /* A byte takes at most 16 bits. */
};

/* Where the groups of so many digits start. That of none is the empty string. */
static uint16_t groups_of(bool decimal, unsigned digits)
{
    return (uint16_t)(decimal && digits ? (1 + digits) * GROUP : 1U << digits);
}

static void fill_tails(struct tail *tails, bool decimal)
{
    const unsigned most = decimal ? DECIMAL_GROUP_DIGITS : GROUP_BITS;
    for (unsigned count = 0; count <= 2 * most; count++) {
        const unsigned low = count < most ? count : most, high = count - low;
        const unsigned kept_bits = !decimal ? count : high ? 2 * GROUP_BITS : low ? GROUP_BITS : 0;
        tails[count] =
            (struct tail){(1U << kept_bits) - 1, groups_of(decimal, high), groups_of(decimal, low)};
    }
}

static void fill_matches(struct phrase_tables *t)
{
    for (unsigned length = DEFLATE_LEAST_LENGTH; length <= DEFLATE_MOST_LENGTH; length++) {
        const struct ranged ranged = deflate_length(length);
        t->lengths[length] = bits_joined(t->code.symbols[ranged.symbol], ranged.extra);
    }
    for (unsigned distance = 1; distance <= DEFLATE_WINDOW;) {
        const struct ranged first = deflate_distance(distance);
        const unsigned extra_bits = bits_count(first.extra);
        const bit_string code = t->code.distances[first.symbol];
        for (unsigned extra = 0; extra < 1U << extra_bits; extra++)
            t->distances[distance++] = bits_joined(code, bits_of(extra, extra_bits));
    }
}

static void fill_digits(struct phrase_tables *t)
{
    const bit_string *codes = t->code.symbols + '0';
    for (unsigned i = 2; i < 2 * GROUP; i++)
        t->digits[i] = bits_joined(t->digits[i / 2], codes[i % 2]);
    for (unsigned count = 1; count <= DECIMAL_GROUP_DIGITS; count++)
        for (unsigned i = 0; i < 1000; i++)
            t->digits[groups_of(true, count) + i] = bits_joined(
                count > 1 ? t->digits[groups_of(true, count - 1) + i / 10] : 0, codes[i % 10]);
}

static void start_block(struct phrase_gzip *g)
{
    deflate_code_fit(&g->packer.tables.code, &g->counts);
    fill_matches(&g->packer.tables);
    fill_digits(&g->packer.tables);
    deflate_put_header(&g->packer.sink, &g->packer.tables.code);
    g->counts = (struct deflate_counts){0};
    g->block_done = 0;
}

static void end_block(struct phrase_gzip *g)
{
    bits_put(&g->packer.sink, g->packer.tables.code.symbols[DEFLATE_END_OF_BLOCK]);
}

struct phrase_gzip *phrase_gzip_start(FILE *file)
{
    /* Deflate, with no name, time or system. */
    static const uint8_t header[] = {0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff};
    struct phrase_gzip *g = must_allocate(1, sizeof *g);
    g->file = file;
    g->pack = phrase_pack_portable;
#if PNL_HAS_VECTOR_PATHS
    if (pnl_cpu_takes_vector_paths())
        g->pack = phrase_pack_vector;
#endif
    memcpy(g->packed, header, sizeof header);
    g->packer.sink.at = g->packed + sizeof header;
    fill_tails(g->packer.tables.tails[false], false);
    fill_tails(g->packer.tables.tails[true], true);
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
    return (struct phrase_batch){gzip->text + gzip->text_end, gzip->packer.phrases};
}

static void count_sample(struct phrase_gzip *g, const char *text, size_t count)
{
    /* 7, 19 and 67 in the longer blocks: primes, which do not keep in step with the text. */
    const size_t stride = g->block_size > BLOCK_SAMPLES ? g->block_size / BLOCK_SAMPLES + 3 : 1;
    size_t i = g->next_sample;
    for (; i < count; i += stride) {
        const struct match match = g->packer.matches[i];
        if (match.length) {
            g->counts.symbols[deflate_length(match.length).symbol]++;
            g->counts.distances[deflate_distance(match.distance).symbol]++;
        }
        for (const char *at = (i ? g->packer.phrases[i - 1].end : text) + match.length;
             at < g->packer.phrases[i].end; at++)
            g->counts.symbols[(uint8_t)*at]++;
    }
    g->next_sample = i - count;
}

static void write_packed(struct phrase_gzip *g)
{
    const size_t size = (size_t)(g->packer.sink.at - g->packed);
    if (!g->failure && fwrite(g->packed, 1, size, g->file) != size)
        g->failure = errno ? errno : EIO;
    g->packer.sink.at = g->packed;
}

static void pack(struct phrase_gzip *g, size_t count)
{
    const char *text = g->text + g->packed_to;
    const size_t size = (size_t)(g->packer.phrases[count - 1].end - text);
    g->crc = packing_crc32(g->crc, text, size);
    g->packed_to += size;
    g->pack(&g->packer, text, count);
    count_sample(g, text, count);
    g->block_done += count;
    if (g->block_done >= g->block_size) {
        end_block(g);
        start_block(g);
        g->block_size *= g->block_size < LONGEST_BLOCK ? 4 : 1;
    }
    if (g->packer.sink.at - g->packed >= PACKED_LEAVES_AT)
        write_packed(g);
}

void phrase_gzip_take(struct phrase_gzip *gzip, struct phrase_batch end)
{
    size_t count = (size_t)(end.phrases - gzip->packer.phrases);
    const char *ended = count ? gzip->packer.phrases[count - 1].end : gzip->text + gzip->packed_to;
    gzip->text_end = (size_t)(end.text - gzip->text);
    if (end.text - ended > MOST_WAITING)
        gzip->packer.phrases[count++] = (struct phrase){.end = end.text};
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
    gzip->packer.phrases[0] = (struct phrase){.end = gzip->text + gzip->text_end};
    pack(gzip, 1);
    end_block(gzip);
    deflate_put_last_block(&gzip->packer.sink);
    bits_put(&gzip->packer.sink, bits_of(gzip->crc, 32));
    bits_put(&gzip->packer.sink, bits_of(gzip->packer.place, 32));
    write_packed(gzip);
    return phrase_gzip_is_sound(gzip);
}
