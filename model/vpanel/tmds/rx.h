/* rx.h: the receiver for DVI and HDMI video. It buffers words until it knows how the link is wired,
 * then outputs parallel pixels. */
#pragma once
#include "decoder.h"
#include "sampler.h"
#include "vpanel/lvds/word_rx.h"

struct pnl_tmds_rx;

/* It pushes its pixels to `pixels`. NULL if memory runs out. */
struct pnl_tmds_rx *pnl_tmds_rx_new(struct pnl_word_rx *pixels);
void pnl_tmds_rx_free(struct pnl_tmds_rx *rx);

/* Serial pins, as pnl_tmds_sampler_pins() takes them. */
void pnl_tmds_rx_pins(struct pnl_tmds_rx *rx, int64_t time_ps, uint32_t pins);
uint32_t pnl_tmds_rx_last_pins(const struct pnl_tmds_rx *rx);

/* An encoder's output: lane n is in bits 10n+9:10n, and in bit n of `unknown`. */
void pnl_tmds_rx_words(struct pnl_tmds_rx *rx, int64_t time_ps, uint32_t words, unsigned unknown);

/* Decodes any buffered words. What follows is a new start-up. */
void pnl_tmds_rx_pause(struct pnl_tmds_rx *rx);

const struct pnl_slip *pnl_tmds_rx_slip(const struct pnl_tmds_rx *rx);

/* Call it after the last pause. Faults from `until_ps` on hide no earlier ones, and with
 * `diagnose_all` none hides another. Returns whether the faults corrupt timing and picture. */
bool pnl_tmds_rx_judge(const struct pnl_tmds_rx *rx, int64_t until_ps, bool diagnose_all,
                       struct pnl_findings *findings);

/* In DVI, an inverted lane 0 is still a valid signal, with inverted HS and wrong blues. So call
 * this after judging the timing. Returns true if the inversion is certain. */
bool pnl_tmds_rx_judge_blue(const struct pnl_tmds_rx *rx, struct pnl_verdict *verdict);
