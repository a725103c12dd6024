/* omissions.h: whether a verdict stands without what the build left out. */
#pragma once
#include "pinmap/pin_map.h"
#include "session.h"

/* Before the run: fails if something left out can affect an output that is named like a pin of the
 * link. Otherwise it notes each omission. */
bool omissions_check_names(struct session *session, struct pnl_error *error);

/* After it: fails if something left out can affect one of these pins. With no `pin_map`, no video
 * was found, and any output counts. */
bool omissions_check_pins(struct session *session, const struct pin_map *pin_map,
                          struct pnl_error *error);
