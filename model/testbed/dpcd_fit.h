/* dpcd_fit.h: makes a request suit its panel's DPCD, as a driver would. */
#pragma once
#include "request.h"

/* Sets the link's lanes, rate, framing and seed, where no option has, to what the DPCD offers and
 * the mode fits. Where nothing does, they stay, so that a bring-up shows the panel's refusal. */
void pnl_request_fit_dpcd(struct pnl_request *request);
