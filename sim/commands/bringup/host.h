/* host.h: the system around the control block. It asks for the panel, uses each feature that the
 * panel has, switches it off, and asks for it once more. */
#pragma once
#include "power/schedule.h"
#include "supply.h"
#include "vpanel/sideband/sink.h"

enum host_stage {
    HOST_LIGHTING,
    HOST_DIMMED,
    HOST_ADAPTER_IN,
    HOST_ADAPTER_OUT,
    HOST_SELF_TEST,
    HOST_ENTERING_PSR,
    HOST_IN_PSR,
    HOST_LEAVING_PSR,
    HOST_DARKENING,
    HOST_RELIGHTING,
    HOST_RELIT,
    HOST_DONE
};

struct host {
    const struct pnl_panel *panel;
    const struct pnl_power_schedule *schedule;
    int64_t pwm_period_ps, frame_ps;
    int64_t withdraw_ps; /* After VDD first comes on; PNL_NO_TIME for never. */
    bool has_psr;

    enum host_stage stage;
    int64_t until_ps, first_vdd_ps, video_ps;
    unsigned failure; /* An enum pnl_link_failure that ended the life. */

    bool request, psr, self_test, dimmed; /* Outputs. */
};

/* Call it about every microsecond. It may move the LED supply. */
void host_step(struct host *host, int64_t time_ps, const struct pnl_control_out *control,
               const struct pnl_sink_out *sink, struct supply *vled);
