#include "control_steps.h"

#include <string.h>

#include "base/text.h"

const struct pnl_sink_quirks willing = {0};

uint32_t rig_up_to(struct rig *rig, uint32_t most)
{
    return (uint32_t)random_between(&rig->seed, 0, (int32_t)most);
}

struct pnl_control_settings rig_settings(int seed, bool edp)
{
    uint64_t state = (uint64_t)seed * 7919;
    return rig_random_settings(&state, edp);
}

struct pnl_control_settings rig_link_settings(int seed, unsigned lanes, enum pnl_edp_rate first,
                                              enum pnl_edp_rate least)
{
    struct pnl_control_settings s = rig_settings(seed, true);
    s.link.wanted.lanes = lanes;
    s.link.wanted.first_rate = rig_code(first);
    s.link.wanted.rates = rig_rates(first, least);
    s.link.before_training = s.link.training_time = 0;
    return s;
}

/* One AUX request may be under way, deferred 32 times. */
void rig_switch_off(struct rig *rig)
{
    rig->request = false;
    RIG_AWAIT(rig, !rig->out.vdd_en, RIG_MS(40));
    rig_run(rig, 2);
    assert_int_equal(rig->out.failure, PNL_FAIL_NONE);
}

char rig_requests[RIG_REQUESTS_SIZE];

void rig_record(struct rig *rig)
{
    const struct pnl_aux_frame *request = &rig->sideband.aux.request;
    for (unsigned i = 0; i < request->count; i++)
        pnl_append(rig_requests, sizeof rig_requests, "%02X%c", request->bytes[i],
                   i + 1 < request->count ? ' ' : '|');
}

unsigned rig_count(const char *request)
{
    unsigned count = 0;
    for (const char *at = rig_requests; (at = strstr(at, request)); at++)
        count++;
    return count;
}

struct rig *rig_start_recorded(struct pnl_control_settings settings, struct pnl_sink_quirks quirks,
                               bool has_psr, int seed)
{
    struct rig *rig = rig_start(&settings, quirks, has_psr, seed);
    rig->on_reply = rig_record;
    *rig_requests = '\0';
    return rig;
}

bool rig_asked_for(const struct rig *rig, uint32_t address)
{
    return pnl_aux_address(&rig->sideband.aux.request) == address && rig->sink.reply_count > 1;
}
