/* failures.h: explains why the control block gave up on a link. */
#pragma once
#include "bringup.h"

/* `failure` is an enum pnl_link_failure. */
void bringup_report_failure(const struct bringup_setup *setup, unsigned failure,
                            const struct pnl_lock *lock, struct pnl_findings *findings);
