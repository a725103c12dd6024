/* source.h: the model, played into a bench. */
#pragma once
#include "api/setup.h"

/* A source of any signal, not only one that the public setup can name. NULL on failure. */
struct pnl_source *source_of_signal(const struct pnl_signal *signal, enum pnl_stream_kind stream,
                                    const char *faults, struct pnl_error *error);

/* As a pixel row of stream.h. */
uint64_t source_pixel_row(const struct pnl_pins *pins);
