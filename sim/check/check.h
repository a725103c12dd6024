/* check.h: judges a user's dump. */
#pragma once
#include "report/report.h"

struct check_settings {
    const char *path;
    const struct pnl_texts *signals; /* Each is ROLE=NAME. */
    struct pnl_number falling_edge;  /* 1 if that one samples, 0 for the rising one. */
};

bool check_dump(const struct pnl_request *request, const struct check_settings *settings,
                struct report *report, struct pnl_error *error);
