/* monitor.c: the public pnl_monitor API, built on the testbed. */
#include <stdlib.h>

#include "setup.h"
#include "testbed/effects.h"
#include "testbed/testbed.h"
#include "testbed/waive.h"

struct pnl_monitor {
    struct pnl_request *request;
    struct pnl_testbed *testbed;
    void (*take)(void *context, const struct pnl_frame *frame);
    void *context;
    bool started, finished;
    int64_t last_ps;
    struct pnl_error failure;
    struct pnl_verdict verdict;
    struct pnl_result result;
};

static void pass_frame(void *context, uint64_t index, const struct pnl_picture *frame, uint32_t crc)
{
    const struct pnl_monitor *m = context;
    if (m->take)
        m->take(m->context, &(struct pnl_frame){index, crc, frame->width, frame->height, frame->bpc,
                                                frame->pixels});
}

struct pnl_monitor *pnl_monitor_new(const struct pnl_setup *setup, struct pnl_error *error)
{
    struct pnl_monitor *monitor = setup ? calloc(1, sizeof *monitor) : NULL;
    if (!monitor) {
        pnl_error_set(error, setup ? "out of memory" : "the setup is NULL");
        return NULL;
    }
    const struct pnl_pinout pinout = pnl_pinout_of(setup->request);
    monitor->request = pnl_request_copy(setup->request, error);
    if (monitor->request)
        monitor->testbed = pnl_testbed_new(monitor->request, &pinout, pass_frame, monitor, error);
    if (monitor->testbed)
        return monitor;
    pnl_monitor_free(monitor);
    return NULL;
}

void pnl_monitor_free(struct pnl_monitor *monitor)
{
    if (!monitor)
        return;
    pnl_testbed_free(monitor->testbed);
    pnl_request_free(monitor->request);
    free(monitor);
}

void pnl_monitor_on_frame(struct pnl_monitor *monitor,
                          void (*take)(void *context, const struct pnl_frame *frame), void *context)
{
    monitor->take = take;
    monitor->context = context;
}

/* The virtual panel does not validate times, so they are checked here. */
static bool accepts(struct pnl_monitor *m, int64_t time_ps, bool needs_time)
{
    const bool timed = time_ps != PNL_NO_TIME;
    if (m->finished || *m->failure.message)
        return false;
    if (needs_time && !timed)
        return PNL_FAIL(&m->failure, "serial pins need a time");
    if (time_ps < PNL_NO_TIME ||
        (m->started && (time_ps < m->last_ps || timed != (m->last_ps != PNL_NO_TIME))))
        return PNL_FAIL(&m->failure,
                        "the time %lld ps follows %lld ps; times rise, or are all PNL_NO_TIME",
                        (long long)time_ps, (long long)m->last_ps);
    m->started = true;
    m->last_ps = time_ps;
    return true;
}

/* Packs the lanes `stride` bits apart. A value wider than `bits` is an error. */
static uint64_t join(struct pnl_monitor *m, const uint16_t *lanes, unsigned count, unsigned stride,
                     unsigned bits)
{
    uint64_t row = 0;
    for (unsigned i = 0; i < count; i++) {
        if (lanes[i] >> bits)
            pnl_error_set(&m->failure, "the value 0x%x is too large: this %s stream has %u bits",
                          lanes[i], pnl_stream_names()[m->request->stream], bits);
        row |= (uint64_t)(lanes[i] & ((1U << bits) - 1)) << stride * i;
    }
    return row;
}

void pnl_monitor_clock(struct pnl_monitor *monitor, int64_t time_ps, const struct pnl_pins *pins)
{
    struct pnl_monitor *m = monitor;
    const struct pnl_link *link = &m->request->signal.link;
    const unsigned lanes = pnl_mapping_lanes(link->lvds.mapping);
    if (!accepts(m, time_ps, false))
        return;
    switch (m->request->stream) {
    case PNL_STREAM_PIXEL:
        pnl_vpanel_rgb(m->testbed->vpanel, time_ps,
                       (pins->de ? PNL_PIN_DE : 0U) | (pins->hs ? PNL_PIN_HS : 0U) |
                           (pins->vs ? PNL_PIN_VS : 0U),
                       (uint32_t)join(m, (uint16_t[]){pins->b, pins->g, pins->r}, 3, 10, link->bpc),
                       0);
        break;
    case PNL_STREAM_LVDS:
        pnl_vpanel_lvds_words(m->testbed->vpanel, time_ps, join(m, pins->lanes, lanes, 7, 7),
                              join(m, pins->lanes + lanes, link->lvds.dual ? lanes : 0, 7, 7), 0);
        break;
    case PNL_STREAM_EDP:
        pnl_vpanel_edp_symbols(m->testbed->vpanel, time_ps,
                               join(m, pins->lanes, link->edp.lanes, 16, 9), 0);
        break;
    case PNL_STREAM_EDP10:
        pnl_vpanel_edp_codes(m->testbed->vpanel, time_ps,
                             join(m, pins->lanes, link->edp.lanes, 16, 10), 0);
        break;
    }
}

void pnl_monitor_lvds_serial(struct pnl_monitor *monitor, int64_t time_ps, unsigned levels)
{
    if (accepts(monitor, time_ps, true))
        pnl_vpanel_lvds_pins(monitor->testbed->vpanel, time_ps, levels, 0);
}

void pnl_monitor_end_at(struct pnl_monitor *monitor, int64_t time_ps)
{
    accepts(monitor, time_ps, false);
}

static struct pnl_format measured_format(const struct pnl_monitor *m)
{
    const struct pnl_measured_axis *h = &m->verdict.timing.h, *v = &m->verdict.timing.v;
    return (struct pnl_format){.clock_hz = m->verdict.timing.clock_hz,
                               .hactive = h->active,
                               .hfront = h->front,
                               .hsync = h->sync,
                               .hback = h->back,
                               .vactive = v->active,
                               .vfront = v->front,
                               .vsync = v->sync,
                               .vback = v->back,
                               .hsync_high = h->polarity == PNL_ACTIVE_HIGH,
                               .vsync_high = v->polarity == PNL_ACTIVE_HIGH,
                               .bpc = m->verdict.link.bpc,
                               .lanes = pnl_stream_lanes(m->request->stream, &m->verdict.link)};
}

const struct pnl_result *pnl_monitor_finish(struct pnl_monitor *monitor, struct pnl_error *error)
{
    struct pnl_monitor *m = monitor;
    struct pnl_verdict *verdict = &m->verdict;
    if (!m->finished && !*m->failure.message &&
        pnl_testbed_finish(m->testbed, m->started ? m->last_ps : PNL_NO_TIME, verdict,
                           &m->failure)) {
        m->result = (struct pnl_result){verdict->passed, verdict->frames, measured_format(m),
                                        verdict->findings.count, verdict->findings.items};
    }
    m->finished = true;
    if (!*m->failure.message)
        return &m->result;
    pnl_error_set(error, "%s", m->failure.message);
    return NULL;
}

const struct pnl_finding *pnl_monitor_consequence(const struct pnl_monitor *monitor, size_t cause,
                                                  size_t n)
{
    const struct pnl_consequences *folded = &monitor->verdict.consequences;
    for (size_t i = 0; i < folded->findings.count; i++)
        if (folded->cause[i] == cause && !n--)
            return &folded->findings.items[i];
    return NULL;
}

enum pnl_effect pnl_monitor_effect(const struct pnl_monitor *monitor,
                                   const struct pnl_finding *finding)
{
    return pnl_verdict_effect(&monitor->verdict, finding);
}

bool pnl_monitor_waived(const struct pnl_monitor *monitor, const struct pnl_finding *finding)
{
    return pnl_verdict_waives(&monitor->verdict, finding);
}

enum pnl_effect pnl_monitor_worst_effect(const struct pnl_monitor *monitor)
{
    return pnl_verdict_worst_effect(&monitor->verdict);
}

const char *pnl_monitor_unchecked(const struct pnl_monitor *monitor, size_t n, const char **how)
{
    const struct pnl_unchecked *list = &monitor->verdict.unchecked;
    if (n >= list->count)
        return NULL;
    if (how)
        *how = list->items[n].how;
    return list->items[n].name;
}
