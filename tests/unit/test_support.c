/* The map and the word matcher that all of sim/ shares. */
#include <stdio.h>
#include <string.h>

#include "support/map.h"
#include "support/words.h"
#include "testing.h"

TEST(names_are_kept_apart_by_owner_and_in_a_copy)
{
    static char names[1000][8];
    struct map map = {0};
    for (size_t i = 0; i < PNL_COUNT(names); i++)
        map_set(&map, NULL, names[i], (size_t)snprintf(names[i], 8, "n%zu", i), names[i]);
    struct map copy = map_copy(&map);
    map_set(&map, NULL, "n7", 2, NULL);
    map_set(&map, names, "n8", 2, names[0]);
    for (size_t i = 0; i < PNL_COUNT(names); i++) {
        assert_ptr_equal(map_find(&map, NULL, names[i], strlen(names[i])),
                         i == 7 ? NULL : names[i]);
        assert_ptr_equal(map_find(&copy, NULL, names[i], strlen(names[i])), names[i]);
    }
    assert_ptr_equal(map_find(&map, names, "n8", 2), names[0]);
    assert_null(map_find(&copy, names, "n8", 2));
    map_free(&map);
    map_free(&copy);
}

TEST(only_whole_words_match)
{
    assert_true(word_is_in("reg", "wire reg"));
    assert_false(word_is_in("re", "wire reg") || word_is_in("Reg", "wire reg") ||
                 word_is_in("", "a"));
    assert_true(phrase_is_in("FPD Link;", 8, "lvds|fpd link"));
    assert_false(phrase_is_in("fpd", 3, "lvds|fpd link"));
    assert_true(text_mentions("an fpd LINK", "lvds|FPD link"));
}

TEST(a_name_splits_at_marks_digits_and_capitals)
{
    static const char *const words[] = {"o", "lvds", "data", "12", "pclk"};
    const struct name name = name_split("__o_lvdsData12[PCLK]");
    assert_int_equal(name.count, PNL_COUNT(words));
    for (size_t i = 0; i < name.count; i++)
        assert_string_equal(name.words[i], words[i]);
    assert_true(name_has_word("a_b_c_d_e_f_g_h_i_j_k_l_m_Last", "last"));
}

RUN_TESTS(T(names_are_kept_apart_by_owner_and_in_a_copy), T(only_whole_words_match),
          T(a_name_splits_at_marks_digits_and_capitals))
