#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "support/decoder.h"
#include "support/text.h"
#include "support/writer.h"
#include "testing.h"

enum { LINES = 400000 };

static gzFile reopen(FILE *file)
{
    fflush(file);
    lseek(fileno(file), 0, SEEK_SET);
    gzFile packed = gzdopen(dup(fileno(file)), "r");
    fclose(file);
    return packed;
}

TEST(each_format_gives_the_text_back)
{
    for (enum writer_format format = WRITER_PLAIN; format <= WRITER_GZIP; format++) {
        FILE *file = tmpfile();
        struct writer writer;
        char line[32];
        assert_true(writer_start(&writer, file, format, NULL));
        for (long i = 0; i < LINES; i++)
            writer_print(&writer, "%ld\n", i * i);
        assert_true(writer_finish(&writer, "", NULL));
        gzFile packed = reopen(file);
        for (long i = 0; i < LINES; i++)
            assert_true(gzgets(packed, line, sizeof line) && strtol(line, NULL, 10) == i * i);
        assert_int_equal(gzdirect(packed), format == WRITER_PLAIN);
        assert_true(gzgetc(packed) == -1 && gzclose(packed) == Z_OK);
    }
}

TEST(a_full_disk_is_reported)
{
    FILE *file = fopen("/dev/full", "w");
    struct writer writer;
    struct pnl_error error;
    assert_true(file && writer_start(&writer, file, WRITER_PLAIN, NULL));
    for (long i = 0; i < 10L * LINES; i++)
        writer_print(&writer, "%ld\n", i);
    assert_false(writer_finish(&writer, "waves", &error));
    assert_string_equal(error.message, "cannot write waves: No space left on device");
    fclose(file);
}

static void assert_decodes(const char *data, size_t size, const char *expected)
{
    uint8_t copy[64] = {0};
    memcpy(copy, data, size);
    char *text = text_decode(&(struct bytes){copy, size});
    assert_string_equal(text, expected);
    free(text);
}

TEST(text_comes_in_any_encoding)
{
    assert_decodes("\xff\xfe"
                   "a\0\xe9\0\r\0\n\0",
                   10, "a\xc3\xa9\n");
    assert_decodes("\0a\0b\0\r", 6, "ab\n");
    assert_decodes("5\xb5s\xa0", 4, "5\xc2\xb5s ");
    assert_decodes("HS pulse width 5 \xb5s", 19, "HS pulse width 5 \xc2\xb5s");
    assert_decodes("HS pulse width 5 \xc2\xb5s", 20, "HS pulse width 5 \xc2\xb5s");
    assert_decodes("a\0\0\0\xb5\0\0\0", 8, "a\xc2\xb5");
    assert_decodes("\xef\xbb\xbfM\xe4rz", 7, "M\xe4rz");
    assert_decodes("", 0, "");
}

TEST(a_character_may_be_cut_between_two_pieces)
{
    char first[32] = "\xff\xfex\0\x3d\xd8\x00";
    char second[32] = "\xdey";
    struct decoder *decoder = decoder_open(first, 7);
    assert_int_equal(decoder_convert(decoder, first, 7), 1);
    assert_int_equal(decoder_convert(decoder, second, 3), 5);
    assert_memory_equal(first, "x", 1);
    assert_memory_equal(second, "\xf0\x9f\x98\x80y", 5);
    decoder_close(decoder);
}

TEST(text_goes_out_as_text)
{
    char *printable = text_printable("a\033[2J\xff\xc3\xa9\n"),
         *word = text_shell_word("it's $(x)"), *name = text_identifier("../a b", ".");
    assert_string_equal(printable, "a?[2J?\xc3\xa9 ");
    assert_string_equal(word, "'it'\\''s $(x)'");
    assert_string_equal(name, "_._a_b");
    free(printable);
    free(word);
    free(name);
}

RUN_TESTS(T(each_format_gives_the_text_back), T(a_full_disk_is_reported),
          T(text_comes_in_any_encoding), T(a_character_may_be_cut_between_two_pieces),
          T(text_goes_out_as_text))
