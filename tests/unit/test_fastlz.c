/* FastLZ blocks, whole and damaged. test_fst_reading.c has those that vcd2fst makes. */
#include <stdlib.h>
#include <string.h>

#include "formats/fst/fastlz.h"
#include "support/process.h"
#include "testing.h"

#define BYTES(text) (const uint8_t *)(text), sizeof(text) - 1

static uint8_t made[80000];

/* Into `made`, by way of buffers with no byte to spare, so that ASan sees any step outside. */
static bool decompress(const uint8_t *compressed, size_t compressed_size, size_t size)
{
    uint8_t *in = must_allocate(compressed_size, 1), *out = must_allocate(size, 1);
    assert_true(size <= sizeof made);
    memcpy(in, compressed, compressed_size);
    const bool ok = fastlz_decompress(in, compressed_size, out, size);
    memcpy(made, out, size);
    free(in);
    free(out);
    return ok;
}

/* Also that it is refused when cut, or for a size that is a little off. */
static void assert_makes(const uint8_t *compressed, size_t compressed_size, size_t size,
                         const char *end)
{
    for (size_t cut = 0; cut < compressed_size; cut++)
        assert_false(decompress(compressed, cut, size));
    assert_false(decompress(compressed, compressed_size, size - 1));
    assert_false(decompress(compressed, compressed_size, size + 1));
    assert_true(decompress(compressed, compressed_size, size));
    assert_memory_equal(made + size - strlen(end), end, strlen(end));
}

TEST(literals_and_matches_are_alike_at_both_levels)
{
    assert_makes(BYTES("\x02xyz\x00w"), 4, "xyzw");
    assert_makes(BYTES("\x22xyz\x00w"), 4, "xyzw");
    assert_makes(BYTES("\x1fthirty-two is the longest run..."), 32, "the longest run...");
    assert_makes(BYTES("\x04vwxyz\x20\x03"), 8, "vwxyzwxy");
    assert_makes(BYTES("\x24vwxyz\x20\x04\x00!"), 9, "vwxyzvwx!");
    assert_makes(BYTES("\x00z\xc0\x00"), 9, "zzzzzzzzz");
    assert_makes(BYTES("\x02xyz\xe0\x02\x02"), 14, "xyzxyzxyzxyzxy");
    assert_makes(BYTES("\x22xyz\xe0\x02\x02"), 14, "xyzxyzxyzxyzxy");
}

TEST(only_level_2_has_more_length_bytes)
{
    assert_makes(BYTES("\x01xy\xe0\xff\x01"), 2 + 264, "xyxy");
    assert_makes(BYTES("\x21xy\xe0\xff\x00\x01"), 2 + 264, "xyxy");
    assert_makes(BYTES("\x21xy\xe0\xff\xff\x04\x01"), 2 + 523, "yxyx");
}

/* "wxyz" and more of z, to `filled` bytes in all, and then the bytes of `last`. */
static size_t fill(uint8_t *block, int level, size_t filled, const uint8_t *last, size_t last_size)
{
    static const uint8_t start[] = {3, 'w', 'x', 'y', 'z'}, match[] = {0xe0, 191, 0},
                         literal[] = {0, 'z'};
    enum { MATCH_LENGTH = 200 };
    size_t size = sizeof start;
    memcpy(block, start, size);
    *block |= (uint8_t)((level - 1) << 5);
    for (size_t i = 0; i < (filled - 4) / MATCH_LENGTH; i++, size += sizeof match)
        memcpy(block + size, match, sizeof match);
    for (size_t i = 0; i < (filled - 4) % MATCH_LENGTH; i++, size += sizeof literal)
        memcpy(block + size, literal, sizeof literal);
    memcpy(block + size, last, last_size);
    return size + last_size;
}

TEST(only_level_2_has_far_matches)
{
    uint8_t block[2000];
    assert_makes(block, fill(block, 1, 8192, BYTES("\x3f\xff")), 8192 + 3, "zwxy");
    assert_makes(block, fill(block, 2, 8191, BYTES("\x3f\xfe")), 8191 + 3, "zwxy");
    assert_makes(block, fill(block, 2, 8192, BYTES("\x3f\xff\x00\x00")), 8192 + 3, "zwxy");
    assert_makes(block, fill(block, 2, 8450, BYTES("\x3f\xff\x01\x02")), 8450 + 3, "zwxy");
    assert_makes(block, fill(block, 2, 73727, BYTES("\xff\x00\xff\xff\xff")), 73727 + 9,
                 "zwxyzzzzzz");
    assert_false(decompress(block, fill(block, 2, 8192, BYTES("\x3f\xff\x00\x01")), 8192 + 3));
}

TEST(invalid_blocks_are_refused)
{
    assert_false(decompress(BYTES("\x42xyz"), 3));         /* Level 3. */
    assert_false(decompress(BYTES("\x02xyz\x20\x03"), 6)); /* From before the start. */
    assert_false(decompress(BYTES("\x02xyz\x20"), 6));     /* With no offset. */
    assert_false(decompress(BYTES("\x02xyz\x00"), 3));     /* With a byte left over. */
    assert_false(decompress(BYTES(""), 0));
}

/* There is no checksum, so some damage only makes other bytes. */
TEST(damage_does_no_harm)
{
    uint8_t block[2000];
    for (int level = 1; level <= 2; level++) {
        const size_t size = level == 1 ? fill(block, 1, 8204, BYTES("\xff\x00\xff"))
                                       : fill(block, 2, 8204, BYTES("\xff\x00\xff\x00\x0c"));
        size_t refusals = 0;
        for (size_t at = 0; at < size; at++)
            for (int turn = 0; turn < 256; turn++) {
                block[at]++;
                refusals += !decompress(block, size, 8204 + 9);
            }
        assert_in_range(refusals, size * 128, size * 255);
        assert_true(decompress(block, size, 8204 + 9));
    }
}

RUN_TESTS(T(literals_and_matches_are_alike_at_both_levels), T(only_level_2_has_more_length_bytes),
          T(only_level_2_has_far_matches), T(invalid_blocks_are_refused), T(damage_does_no_harm))
