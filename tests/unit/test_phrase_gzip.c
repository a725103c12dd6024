/* zlib must give back whatever text went in, however poor the hints were. */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "io/process.h"
#include "testing.h"
#include "waves/deflate_code.h"
#include "waves/phrase_gzip.h"

struct bytes {
    char *data;
    size_t size;
};

struct recipe {
    int batches, most_words, keys, letters;
};

static char *put_number(uint64_t *seed, char *at, struct phrase *phrase)
{
    phrase->decimal = random_between(seed, 0, 1);
    phrase->digits = (uint8_t)random_between(seed, 0, phrase->decimal ? 6 : PHRASE_BINARY_DIGITS);
    const uint32_t value = (uint32_t)random_between(seed, 0, phrase->decimal ? 999999 : 0xffffff),
                   base = phrase->decimal ? 10 : 2;
    phrase->number = phrase->decimal ? phrase_decimal(value / 1000, value % 1000) : value;
    for (uint32_t i = phrase->digits, rest = value; i--; rest /= base)
        at[i] = (char)('0' + rest % base);
    return at + phrase->digits;
}

static struct phrase_batch put_batch(uint64_t *seed, struct recipe recipe, struct phrase_batch room)
{
    const char *end = room.text + PHRASE_BATCH_TEXT - recipe.most_words - 32;
    for (int left = random_between(seed, 0, PHRASE_BATCH); left-- && room.text < end;) {
        const int key = random_between(seed, 0, recipe.keys - 1),
                  count = random_between(seed, 0, recipe.most_words);
        for (int i = 0; i < count; i++)
            *room.text++ = (char)(key + i + random_between(seed, 1, recipe.letters));
        if (random_between(seed, 0, 9) == 0)
            continue;
        room.phrases->key = (uint16_t)key;
        room.text = put_number(seed, room.text, room.phrases);
        room.phrases++->end = room.text;
    }
    return room;
}

static struct bytes pack(struct recipe recipe, const char *simd, struct bytes *text)
{
    struct bytes packed = {0};
    FILE *file = must_open_text(&packed.data, &packed.size),
         *plain = must_open_text(&text->data, &text->size);
    uint64_t seed = 7;
    setenv("PANELSIM_SIMD", simd, 1);
    struct phrase_gzip *gzip = phrase_gzip_start(file);
    for (int i = 0; i < recipe.batches; i++) {
        const struct phrase_batch room = phrase_gzip_room(gzip),
                                  end = put_batch(&seed, recipe, room);
        fwrite(room.text, 1, (size_t)(end.text - room.text), plain);
        phrase_gzip_take(gzip, end);
    }
    assert_true(phrase_gzip_finish(gzip));
    free(gzip);
    fclose(file);
    fclose(plain);
    return packed;
}

static void assert_unpacks(struct bytes packed, struct bytes text)
{
    uint8_t *unpacked = must_allocate(text.size + 1, 1);
    z_stream stream = {.next_in = (uint8_t *)packed.data,
                       .avail_in = (uInt)packed.size,
                       .next_out = unpacked,
                       .avail_out = (uInt)text.size + 1};
    assert_int_equal(inflateInit2(&stream, MAX_WBITS + 16), Z_OK);
    assert_int_equal(inflate(&stream, Z_FINISH), Z_STREAM_END);
    assert_int_equal(stream.avail_in, 0);
    assert_int_equal(stream.total_out, text.size);
    assert_true(memcmp(unpacked, text.data, text.size) == 0);
    inflateEnd(&stream);
    free(unpacked);
}

TEST(any_text_comes_back_and_both_paths_pack_alike)
{
    const struct recipe recipes[] = {{0, 0, 1, 1},    {1, 0, 1, 1},      {700, 12, 5, 1},
                                     {60, 600, 3, 1}, {60, 40, 1500, 1}, {60, 70, 8192, 256},
                                     {60, 2, 2, 2},   {30, 9000, 2, 256}};
    for (size_t i = 0; i < PNL_COUNT(recipes); i++) {
        struct bytes text, same_text;
        const struct bytes vector = pack(recipes[i], "", &text),
                           portable = pack(recipes[i], "off", &same_text);
        assert_unpacks(vector, text);
        assert_true(vector.size == portable.size &&
                    memcmp(vector.data, portable.data, vector.size) == 0);
        if (recipes[i].most_words == 600)
            assert_true(vector.size < text.size * 2 / 3);
        free(vector.data);
        free(portable.data);
        free(text.data);
        free(same_text.data);
    }
}

/* Counts that double from each symbol to the next would give codes of up to 31 bits. */
TEST(a_code_is_complete_and_within_its_limits)
{
    for (unsigned first = 0; first < DEFLATE_SYMBOLS - 31; first += 17) {
        struct deflate_counts counts = {0};
        struct deflate_code code;
        for (unsigned i = 0; i < 31; i++)
            counts.symbols[first + i] = counts.distances[i % DEFLATE_DISTANCES] = 1U << i;
        deflate_code_fit(&code, &counts);
        unsigned symbols = 0, distances = 0;
        for (unsigned i = 0; i < DEFLATE_SYMBOLS; i++) {
            assert_in_range(bits_count(code.symbols[i]), 1,
                            i == '0' || i == '1'  ? 5
                            : i > '1' && i <= '9' ? 9
                                                  : 15);
            symbols += 1U << 15 >> bits_count(code.symbols[i]);
            distances += i < DEFLATE_DISTANCES ? 1U << 15 >> bits_count(code.distances[i]) : 0;
        }
        assert_true(symbols == 1U << 15 && distances == 1U << 15);
    }
}

RUN_TESTS(T(any_text_comes_back_and_both_paths_pack_alike),
          T(a_code_is_complete_and_within_its_limits))
