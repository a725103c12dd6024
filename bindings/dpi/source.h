/* source.h: the model, played into a bench. */
#pragma once
#include "testbed/source.h"

uint64_t source_pixel_row(const struct pnl_pins *pins);
