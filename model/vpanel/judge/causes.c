#include "causes.h"

/* An entry is one code, or every code with the same subject as that code. Zero ends a list. */
#define ONE(id) (1 + PNL_CODE_##id)
#define LIKE(id) (-1 - PNL_CODE_##id)
#define TIMING LIKE(H_TOTAL)
#define PICTURE LIKE(PICTURE_MISMATCH)
#define STOPS ONE(VIDEO_LOST), ONE(SYNC_LOST), ONE(CLOCK_LOST), ONE(NO_FRAME), ONE(TIMEOUT)
#define AFTER_A_LOSS                                                                               \
    ONE(UNSTABLE_TIMING), ONE(CLOCK_UNSTABLE), PICTURE, STOPS, LIKE(LVDS_SKEW), LIKE(EDP_TU),      \
        LIKE(TMDS_BAD_CODE), ONE(POWER_BACKLIGHT_WITHOUT_VIDEO)

struct cause {
    int root;
    bool only_later; /* Findings earlier than the root do not follow from it. */
    int follow[16];
};

static bool is_lvds(const struct pnl_verdict *verdict,
                    const struct pnl_finding *root __attribute__((unused)))
{
    return verdict->link.kind == PNL_LINK_LVDS;
}

/* A dead lane that leaves the lines whole explains no fault of their timing. */
static bool may_spoil_timing(const struct pnl_verdict *verdict, const struct pnl_finding *root)
{
    return !is_lvds(verdict, root) || verdict->timing.h.active == PNL_UNKNOWN;
}

static bool is_timed(const struct pnl_verdict *verdict __attribute__((unused)),
                     const struct pnl_finding *root)
{
    return root->time_ps != PNL_NO_TIME;
}

/* Such a finding of the mapping says that a lane has no pin. */
static bool is_timeless(const struct pnl_verdict *verdict, const struct pnl_finding *root)
{
    return !is_timed(verdict, root);
}

/* Causes that hold only in some runs. They come before all others. */
static const struct {
    bool (*holds)(const struct pnl_verdict *verdict, const struct pnl_finding *root);
    struct cause cause;
} conditional[] = {
    {is_timeless, {ONE(LVDS_MAPPING), false, {ONE(PIN_DEAD)}}},
    {is_lvds, {ONE(LVDS_PAIR), true, {ONE(PIN_DEAD)}}},
    {is_lvds, {ONE(PIN_DEAD), true, {ONE(PIN_DEAD), PICTURE}}},
    {may_spoil_timing, {ONE(PIN_DEAD), false, {TIMING, PICTURE, STOPS, LIKE(LVDS_SKEW)}}},
    {is_timed,
     {ONE(LANE_SLIP),
      true,
      {ONE(UNSTABLE_TIMING), ONE(CLOCK_UNSTABLE), ONE(SYNC_LOST), ONE(LVDS_CLOCK_WORD),
       ONE(LVDS_SECOND_LINK), ONE(LVDS_SKEW)}}},
};

/* Root causes come first. */
static const struct cause causes[] = {
    {ONE(LANE_SLIP), true, {ONE(NO_FRAME), ONE(TIMEOUT), ONE(POWER_BACKLIGHT_WITHOUT_VIDEO)}},
    {ONE(LVDS_PAIR), true, {ONE(UNSTABLE_TIMING), PICTURE, STOPS}},
    {LIKE(AUX_NACK), false, {ONE(POWER_EDGE_MISSING), STOPS}},
    {ONE(UNKNOWN_VALUE), true, {ONE(UNSTABLE_TIMING), ONE(CLOCK_UNSTABLE), PICTURE, STOPS}},
    {ONE(CLOCK_LOST), true, {AFTER_A_LOSS}},
    {ONE(VIDEO_LOST), true, {AFTER_A_LOSS}},
    {ONE(CLOCK_UNSTABLE),
     false,
     {ONE(UNSTABLE_TIMING), ONE(CLOCK_RANGE), ONE(SYNC_LOST), ONE(LVDS_SKEW), ONE(EDP_RATE)}},
    {ONE(CLOCK_UNSTABLE), true, {ONE(CLOCK_DUTY), PICTURE}},
    {ONE(SYNC_SWAP),
     false,
     {ONE(H_FRONT), ONE(H_SYNC), ONE(H_BACK), ONE(V_FRONT), ONE(V_SYNC), ONE(V_BACK),
      ONE(HS_POLARITY), ONE(VS_POLARITY), ONE(VS_PHASE), ONE(SYNC_OUTSIDE_BLANKING)}},
    {ONE(EDP_MSA_MISMATCH), false, {ONE(UNSTABLE_TIMING), ONE(SYNC_LOST)}},
    {ONE(LVDS_SECOND_LINK), true, {PICTURE}},
    {ONE(UNSTABLE_TIMING), true, {PICTURE, ONE(LVDS_SECOND_LINK)}},
    {ONE(H_FRONT), false, {ONE(SYNC_OUTSIDE_BLANKING)}},
    {ONE(V_FRONT), false, {ONE(SYNC_OUTSIDE_BLANKING)}},
    {ONE(POWER_EDGE_MISSING), false, {ONE(POWER_BACKLIGHT_WITHOUT_VIDEO)}},
};

static const struct cause garbled = {0,
                                     false,
                                     {TIMING, PICTURE, ONE(VIDEO_LOST), ONE(SYNC_LOST),
                                      ONE(NO_FRAME), ONE(EDP_MSA_MISMATCH), ONE(LVDS_SECOND_LINK),
                                      ONE(LVDS_SKEW)}};

static const struct cause other_mode = {0,
                                        false,
                                        {ONE(H_FRONT), ONE(H_SYNC), ONE(H_BACK), ONE(H_TOTAL),
                                         ONE(V_FRONT), ONE(V_SYNC), ONE(V_BACK), ONE(V_TOTAL),
                                         ONE(HS_POLARITY), ONE(VS_POLARITY), ONE(CLOCK_RANGE)}};

static bool matches(int entry, const struct pnl_finding *finding)
{
    enum pnl_code code = 0;
    if (entry > 0)
        return pnl_finding_is(finding, (enum pnl_code)(entry - 1));
    return pnl_code_find(finding->code, &code, NULL) &&
           pnl_code_subject(code) == pnl_code_subject((enum pnl_code)(-entry - 1));
}

/* A slip may garble up to a line before it shows. */
static int64_t earliest_ps(const struct pnl_verdict *v, const struct pnl_finding *root)
{
    const struct pnl_measured *timing = &v->timing;
    if (!pnl_finding_is(root, PNL_CODE_LANE_SLIP) || timing->clock_hz <= 0 || timing->h.total <= 0)
        return root->time_ps;
    return root->time_ps - timing->h.total * PNL_PS_PER_SECOND / timing->clock_hz;
}

static bool follows(const struct cause *cause, int64_t root_ps, const struct pnl_finding *finding)
{
    const bool earlier = finding->time_ps >= 0 && finding->time_ps < root_ps;
    if (cause->only_later && earlier)
        return false;
    for (const int *entry = cause->follow; *entry; entry++)
        if (matches(*entry, finding))
            return true;
    return false;
}

/* Moves a finding to another place in the list; its consequences stay with it. */
static void move(struct pnl_verdict *v, size_t from, size_t to)
{
    struct pnl_finding *items = v->findings.items;
    while (from != to) {
        const size_t next = from < to ? from + 1 : from - 1;
        const struct pnl_finding kept = items[from];
        items[from] = items[next];
        items[next] = kept;
        for (uint8_t *cause = v->consequences.cause;
             cause < v->consequences.cause + v->consequences.findings.count; cause++)
            *cause = (uint8_t)(*cause == from ? next : *cause == next ? from : *cause);
        from = next;
    }
}

/* Returns the root's new place. */
static size_t fold_these(struct pnl_verdict *v, size_t root, uint64_t caused)
{
    struct pnl_consequences *folded = &v->consequences;
    for (size_t i = 0; i < v->findings.count && folded->findings.count < PNL_COUNT(folded->cause);
         caused >>= 1) {
        if (!(caused & 1) || i == root ||
            v->findings.items[i].severity > v->findings.items[root].severity) {
            i++;
            continue;
        }
        const size_t last = --v->findings.count;
        move(v, i, last);
        root -= i < root;
        folded->cause[folded->findings.count] = (uint8_t)last;
        pnl_findings_put(&folded->findings, &v->findings.items[last]);
        for (size_t k = 0; k < folded->findings.count; k++)
            folded->cause[k] = folded->cause[k] == last ? (uint8_t)root : folded->cause[k];
    }
    return root;
}

static size_t fold_under(struct pnl_verdict *v, const struct cause *cause, size_t root)
{
    const struct pnl_finding *items = v->findings.items;
    uint64_t caused = 0;
    _Static_assert(PNL_COUNT(v->findings.items) <= 64, "each finding has a bit");
    for (size_t i = 0; i < v->findings.count; i++)
        caused |= (uint64_t)follows(cause, earliest_ps(v, &items[root]), &items[i]) << i;
    return fold_these(v, root, caused);
}

void pnl_causes_fold_these(struct pnl_verdict *verdict, size_t finding, uint64_t caused)
{
    fold_these(verdict, finding, caused);
}

void pnl_causes_fold_garbled(struct pnl_verdict *verdict, size_t finding)
{
    fold_under(verdict, &garbled, finding);
}

void pnl_causes_fold_other_mode(struct pnl_verdict *verdict, size_t finding)
{
    fold_under(verdict, &other_mode, finding);
}

static bool explains_others(const struct pnl_verdict *v, size_t finding)
{
    for (size_t i = 0; i < v->consequences.findings.count; i++)
        if (v->consequences.cause[i] == finding)
            return true;
    return false;
}

void pnl_causes_fold(struct pnl_verdict *verdict)
{
    for (size_t row = 0; row < PNL_COUNT(conditional); row++)
        for (size_t i = 0; i < verdict->findings.count; i++)
            if (matches(conditional[row].cause.root, &verdict->findings.items[i]) &&
                conditional[row].holds(verdict, &verdict->findings.items[i]))
                i = fold_under(verdict, &conditional[row].cause, i);
    for (const struct cause *cause = causes; cause < causes + PNL_COUNT(causes); cause++)
        for (size_t i = 0; i < verdict->findings.count; i++)
            if (matches(cause->root, &verdict->findings.items[i]))
                i = fold_under(verdict, cause, i);
    for (size_t i = 0, front = 0; i < verdict->findings.count; i++)
        if (explains_others(verdict, i) &&
            verdict->findings.items[i].severity >= verdict->findings.items[front].severity)
            move(verdict, i, front++);
}
