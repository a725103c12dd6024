/* bench.h: runs a transmitter that has our port names, inside pnl_dut_bench.sv. */
#pragma once
#include "session.h"

/* Sets `suits` for a top that is meant for the bench. Fails if it also has a port of another name.
 */
bool bench_suits(struct pool *pool, const struct hdl_unit *top, bool *suits,
                 struct pnl_error *error);

/* Leaves the verdict in the report. */
bool bench_run(struct session *session, struct pnl_error *error);
