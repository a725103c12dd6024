/* check.h: judges a user's dump. */
#pragma once
#include "pinfind/pinfind.h"
#include "report/report.h"

struct check_settings {
    const char *path;
    struct pin_hints pins;
    int64_t sample_hz; /* 0 if not given. */
};

bool check_dump(const struct pnl_request *request, const struct check_settings *settings,
                struct report *report, struct pnl_error *error);
