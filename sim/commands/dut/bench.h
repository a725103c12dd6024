/* bench.h: runs a transmitter with panelsim's port names inside pnl_dut_bench.sv. */
#pragma once
#include "session.h"

/* Sets `suits` if all of the top's ports exist in the bench. Fails if the top is clearly meant for
 * the bench but has an unknown port. */
bool bench_suits(struct pool *pool, const struct hdl_unit *top, bool *suits,
                 struct pnl_error *error);

/* Fails if there is no panel, whose mode the bench would send. */
bool bench_has_panel(const struct session *session, struct pnl_error *error);

/* Leaves the verdict in session->judge. */
bool bench_run(struct session *session, struct pnl_error *error);
