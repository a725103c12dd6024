/* source.h: our source on the video inputs of a bridge design. */
#pragma once
#include "source_pins.h"

struct source {
    struct source_pins pins;
    struct pnl_request request; /* What it sends. It shares the run's image. */
    struct source_wave *wave;   /* For the latest simulation, or NULL. */
};

struct top_inputs;

/* Sets session->source if `signals` has any, and then makes the session expect its picture. Call it
 * before the board's clocks are sought. */
bool source_open(struct top_inputs *inputs, const struct pnl_texts *signals,
                 struct pnl_error *error);
void source_close(struct source *source);

/* Makes the next simulation of these inputs get the video from its start, if there is a source. */
bool source_connect(const struct top_inputs *inputs, struct stimulus *stimulus,
                    struct simulation_settings *settings, struct pnl_error *error);

/* Whether the source, which may be NULL, drives this input bit. */
bool source_drives(const struct source *source, unsigned bit);
