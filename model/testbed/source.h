/* source.h: the model as a source of pins. Its public calls are in panelsim.h. */
#pragma once
#include "panelsim/panelsim.h"
#include "request.h"

/* Opens the request's stream; its link must be chosen. The request is copied. NULL on failure. */
struct pnl_source *pnl_source_open(const struct pnl_request *request, const char *faults,
                                   struct pnl_error *error);

/* The stream's clock edges per second. Unlike its frequency, this is an integer on a dual link. */
uint64_t pnl_stream_edge_rate(enum pnl_stream_kind stream, const struct pnl_signal *signal);
