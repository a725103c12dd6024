/* board.h: runs a board's own top level, and finds the pins among its ports. */
#pragma once
#include "session.h"

/* Leaves the verdict in session->judge. */
bool board_run(struct session *session, struct pnl_error *error);
