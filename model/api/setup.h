/* setup.h: the private definition of struct pnl_setup. */
#pragma once
#include "panelsim/panelsim.h"
#include "testbed/request.h"

struct pnl_setup {
    struct pnl_request *request;
};

/* The data lanes of a stream. */
unsigned pnl_stream_lanes(enum pnl_stream_kind stream, const struct pnl_link *link);
