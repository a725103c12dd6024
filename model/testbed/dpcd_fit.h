/* dpcd_fit.h: adapts a request to its panel's DPCD, as a driver would. */
#pragma once
#include "request.h"

/* Chooses lanes, rate, framing and seed that the DPCD supports and the mode fits, unless an option
 * sets them. If nothing fits they are left alone, so that a bring-up shows the panel's refusal. */
void pnl_request_fit_dpcd(struct pnl_request *request);
