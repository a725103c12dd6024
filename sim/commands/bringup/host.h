/* host.h: the system around the control block. It switches the panel on, uses each of its features,
 * switches it off, and switches it on again. */
#pragma once
#include "power/schedule.h"
#include "supply.h"
#include "vpanel/sideband/sink.h"

enum host_stage {
    HOST_SWITCHING_ON,
    HOST_DIMMED,
    HOST_ADAPTER_IN,
    HOST_ADAPTER_OUT,
    HOST_SELF_TEST,
    HOST_ENTERING_PSR,
    HOST_IN_PSR,
    HOST_LEAVING_PSR,
    HOST_SWITCHING_OFF,
    HOST_RESTARTING,
    HOST_RESTARTED,
    HOST_DONE
};

struct host {
    const struct pnl_panel *panel;
    const struct pnl_power_schedule *schedule;
    int64_t pwm_period_ps, frame_ps;
    int64_t withdraw_ps; /* When to switch off, counted from VDD on; or PNL_NO_TIME. */
    bool has_psr;

    enum host_stage stage;
    int64_t until_ps, first_vdd_ps, video_ps;
    unsigned failure; /* The enum pnl_link_failure that ended the bring-up, or 0. */

    bool request, psr, self_test, dimmed; /* Outputs. */
};

/* Call it about every microsecond. It may change the LED supply's voltage. */
void host_step(struct host *host, int64_t time_ps, const struct pnl_control_out *control,
               const struct pnl_sink_out *sink, struct supply *vled);
