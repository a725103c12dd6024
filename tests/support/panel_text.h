/* panel_text.h: what the tests of the panel readers share. */
#pragma once
#include "panel/panel.h"

/* The panel that was read last. */
extern struct pnl_panel panel_read;

/* Reads a text, and gives its default mode and stated link as
 * "33 800/40/48/88- 480/13/3/32+ de- rising link=lvds ...", or "refused: " and the error. A value
 * that is derived ends in '~', and one that is guessed in '?'. */
const char *summary_of(const char *text, unsigned pick);

#define assert_reads(text, summary) assert_string_equal(summary_of(text, 0), summary)
#define assert_refuses(text, words)                                                                \
    (assert_contains(summary_of(text, 0), "refused: "), assert_contains(summary_of(text, 0), words))
