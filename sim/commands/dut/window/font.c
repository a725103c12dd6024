#include "font.h"

#include "base/text.h"

/* The character, then its rows from the top, each as a base-32 digit. */
static const char glyphs[][FONT_HEIGHT + 2] = {
    "aehhvhhh", "buhhuhhu", "cfgggggf", "duhhhhhu", "evgguggv", "fvgguggg", "gfggjhhf", "hhhhvhhh",
    "ie44444e", "j11111he", "khikokih", "lggggggv", "mhrlhhhh", "nhpljhhh", "oehhhhhe", "puhhuggg",
    "qehhhlid", "ruhhuhhh", "sfgge11u", "tv444444", "uhhhhhhe", "vhhhhaa4", "whhhhlrh", "xhha4ahh",
    "yhha4444", "zv1248gv", "0ehhlhhe", "14c4444e", "2u11eggv", "3u11e11u", "4hhhv111", "5vggu11u",
    "6egguhhe", "7v124444", "8ehhehhe", "9ehhf11e", " 0000000", ".0000004", ",0000048", ":0040040",
    ";0040048", "-000e000", "+044v440", "/11248gg", "%h1248gh", "=00v0v00", "_000000v", "(2444442",
    ")8444448", "[6444446", "]c44444c", "'4400000", "?eh16404"};

bool font_has_pixel(char letter, int x, int y)
{
    size_t i = 0;
    while (i + 1 < PNL_COUNT(glyphs) && glyphs[i][0] != pnl_lower(letter))
        i++;
    const char digit = glyphs[i][1 + y];
    return (pnl_is_digit(digit) ? digit - '0' : digit - 'a' + 10) >> (FONT_WIDTH - 1 - x) & 1;
}
