/* source_wave.h: turns the model's source into the toggles of a top's inputs. */
#pragma once
#include "source_pins.h"

struct source_wave;

/* Edge 0 of `clock` is the first rising edge of a parallel source's clock, which the caller drives,
 * or the start of the first LVDS word. The wave holds one row of blanking until `hold_ps`. Then it
 * sends a vertical blanking, and frames from number 0 on. `pins` and `request` must outlive it.
 * NULL on failure. */
struct source_wave *source_wave_open(const struct source_pins *pins,
                                     const struct pnl_request *request, struct pnl_clock clock,
                                     int64_t hold_ps, struct pnl_error *error);
void source_wave_free(struct source_wave *wave);

/* A more_video() whose context is the wave. */
size_t source_wave_read(void *context, uint8_t *buffer, size_t room);
