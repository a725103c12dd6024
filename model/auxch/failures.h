/* failures.h: why a link did not come up. Twin of failures.svh. */
#pragma once

/* The first four are also the results of an AUX request. */
enum pnl_link_failure {
    PNL_FAIL_NONE,
    PNL_FAIL_AUX_NACK,
    PNL_FAIL_AUX_DEFER,
    PNL_FAIL_AUX_SILENT,
    PNL_FAIL_NO_HPD,
    PNL_FAIL_SINK_TOO_SLOW,
    PNL_FAIL_CLOCK_RECOVERY,
    PNL_FAIL_EQUALIZATION,
    PNL_FAIL_PSR,
    PNL_FAIL_EDID,
    PNL_FAIL_PLL,
    PNL_FAIL_FORMAT /* Only of pnl_control, whose framing and seed are fixed. */
};
