/* datasheet_table.c: reads a datasheet's min/typ/max table. Datasheets differ on what a back porch
 * or a blanking includes, so each interpretation is checked against the period. */
#include "forms.h"
#include "table_rows.h"

struct entry {
    int64_t value[TABLE_COLUMNS]; /* -1 where there is none. */
    bool seen;
};

struct sheet {
    struct entry axes[2][PART_CLOCK], clock, clock_by_period, refresh;
    struct candidate *candidate;
    struct timing timing;
    struct pnl_error fault;
};

static const char *const part_names[] = {"active size", "front porch",  "sync",
                                         "back porch",  "blanking",     "period",
                                         "clock",       "clock period", "frame rate"};

/* A missing typical value is filled in for an active size, and where min equals max. */
static void take_row(struct sheet *s, const struct table_row *row)
{
    struct entry *entry = row->part == PART_CLOCK          ? &s->clock
                          : row->part == PART_CLOCK_PERIOD ? &s->clock_by_period
                          : row->part == PART_REFRESH      ? &s->refresh
                                                           : &s->axes[row->axis][row->part];
    struct entry read = {.seen = true};
    const char *axis = row->part >= PART_CLOCK ? "" : row->axis ? "V " : "H ";
    for (int i = 0; i < TABLE_COLUMNS; i++)
        read.value[i] = row->value[i] < 0 ? -1 : rounded(row->value[i]);
    int64_t *v = read.value;
    if (v[COLUMN_TYP] < 0 && (row->part == PART_ACTIVE || v[COLUMN_MIN] == v[COLUMN_MAX]))
        v[COLUMN_TYP] = v[COLUMN_MIN] > v[COLUMN_MAX] ? v[COLUMN_MIN] : v[COLUMN_MAX];
    if (entry->seen && entry->value[COLUMN_TYP] >= 0 && v[COLUMN_TYP] >= 0 &&
        entry->value[COLUMN_TYP] != v[COLUMN_TYP] && row->part <= PART_CLOCK && !*s->fault.message)
        pnl_error_set(&s->fault, "the table gives the %s%s as %lld and as %lld; keep one", axis,
                      part_names[row->part], (long long)entry->value[COLUMN_TYP],
                      (long long)v[COLUMN_TYP]);
    if (row->unplaced && row->part != PART_SYNC && row->part <= PART_CLOCK && !*s->fault.message)
        pnl_error_set(
            &s->fault,
            "the %s%s has two numbers, and their columns are lost; put a dash in the empty one",
            axis, part_names[row->part]);
    if (!entry->seen || entry->value[COLUMN_TYP] < 0)
        *entry = read;
}

static int64_t typical(const struct entry *entry)
{
    return entry->seen ? entry->value[COLUMN_TYP] : -1;
}

static struct pnl_range range_of(const struct entry *entry, int64_t shift)
{
    const int64_t min = entry->value[COLUMN_MIN], max = entry->value[COLUMN_MAX];
    if (!entry->seen || (min < 0 && max < 0))
        return (struct pnl_range){0};
    return (struct pnl_range){true, min < 0 || min + shift < 0 ? 0 : min + shift,
                              max < 0 ? PNL_UNBOUNDED : max + shift};
}

static void mark(struct sheet *s, int axis, enum table_part part, enum pnl_origin origin)
{
    pnl_origin_set(&s->timing.origins, (unsigned)(PNL_MODE_HACTIVE + AXIS_NUMBERS * axis) + part,
                   origin);
}

/* For a table with a front and a back porch. The back porch may include the sync. */
static void resolve_porches(struct sheet *s, int axis, const struct entry *back, int64_t total)
{
    const struct entry *f = s->axes[axis];
    int64_t *n = timing_axis(&s->timing, axis);
    struct pnl_range *ranges = &s->timing.range[PNL_MODE_HACTIVE + AXIS_NUMBERS * axis];
    const int64_t rest = total - n[PART_ACTIVE] - n[PART_FRONT] - typical(back);
    const bool includes = total < 0 ? back == &f[PART_BLANK] : rest == 0 && n[PART_SYNC] != 0;
    if (n[PART_SYNC] < 0) {
        const int64_t least = f[PART_SYNC].seen && f[PART_SYNC].value[COLUMN_MIN] > 0
                                  ? f[PART_SYNC].value[COLUMN_MIN]
                                  : 1;
        const bool follows = total >= 0 && rest > 0;
        n[PART_SYNC] = follows ? rest : least;
        mark(s, axis, PART_SYNC, follows ? PNL_DERIVED : PNL_GUESSED);
        if (!follows)
            candidate_note(s->candidate, PNL_CODE_TABLE_DOUBTFUL,
                           "The table has no typical %c sync, so %lld is a guess.", "HV"[axis],
                           (long long)least);
    }
    if (total < 0)
        candidate_note(
            s->candidate, PNL_CODE_TABLE_DOUBTFUL,
            "The table has no %c period to test the sum against. The back porch is taken %s "
            "the sync.",
            "HV"[axis], includes ? "to include" : "not to include");
    else if (!includes && rest != n[PART_SYNC])
        candidate_fail(
            s->candidate,
            "the %c period is %lld, but active size and porches come to %lld, or %lld with "
            "the sync",
            "HV"[axis], (long long)total, (long long)total - rest,
            (long long)total - rest + n[PART_SYNC]);
    n[PART_BACK] = typical(back) - (includes ? n[PART_SYNC] : 0);
    if (includes || total < 0)
        mark(s, axis, PART_BACK, total < 0 ? PNL_GUESSED : PNL_DERIVED);
    ranges[PART_BACK] = range_of(back, 0);
    /* A range for sync plus back porch does not limit the back porch alone. */
    if (includes)
        ranges[PART_BACK] = (struct pnl_range){0};
}

static void resolve_axis(struct sheet *s, int axis)
{
    const struct entry *f = s->axes[axis];
    int64_t *n = timing_axis(&s->timing, axis);
    int64_t total = typical(&f[PART_TOTAL]);
    for (int part = PART_ACTIVE; part <= PART_BACK; part++) {
        n[part] = typical(&f[part]);
        s->timing.range[PNL_MODE_HACTIVE + AXIS_NUMBERS * axis + part] = range_of(&f[part], 0);
    }
    const int64_t blank = typical(&f[PART_BLANK]);
    const bool blank_is_back =
        n[PART_BACK] < 0 && n[PART_FRONT] >= 0 && blank >= 0 && total != n[PART_ACTIVE] + blank;
    if (total < 0 && blank >= 0 && !blank_is_back)
        total = n[PART_ACTIVE] + blank;
    if (n[PART_ACTIVE] < 0) {
        candidate_fail(s->candidate,
                       "the table has no %c active size; add a row such as '%s active %d'",
                       "HV"[axis], axis ? "Vertical" : "Horizontal", axis ? 480 : 800);
    } else if (n[PART_FRONT] >= 0 && (n[PART_BACK] >= 0 || blank_is_back)) {
        resolve_porches(s, axis, &f[blank_is_back ? PART_BLANK : PART_BACK], total);
    } else if (total < 0) {
        candidate_fail(s->candidate, "the table has no typical %c period, blanking or porches",
                       "HV"[axis]);
    } else {
        int open = 0;
        if (blank >= 0 && total != n[PART_ACTIVE] + blank)
            candidate_fail(s->candidate,
                           "the %c period is %lld, but active size and blanking come to %lld",
                           "HV"[axis], (long long)total, (long long)n[PART_ACTIVE] + blank);
        for (int part = PART_FRONT; part <= PART_BACK; part++) {
            open += n[part] < 0;
            n[part] = n[part] < 0 ? TIMING_OPEN : n[part];
        }
        s->timing.total[axis] = total;
        if (open > 1)
            candidate_set(s->candidate, "panel", "de_only", PNL_DERIVED, "yes");
    }
}

static void double_entry(struct entry *entry)
{
    for (int i = 0; i < TABLE_COLUMNS; i++)
        entry->value[i] *= entry->value[i] > 0 ? 2 : 1;
}

/* A dual-link panel's table counts link clocks, of two pixels each. */
static void undo_dual_link(struct sheet *s, const char *text)
{
    static const int64_t halves[][2] = {{960, 1080}, {960, 1200}, {640, 1024}, {840, 1050},
                                        {700, 1050}, {800, 900},  {720, 900}};
    struct entry *h = s->axes[0];
    const int64_t width = typical(&h[PART_ACTIVE]), height = typical(&s->axes[1][PART_ACTIVE]);
    const bool whole_width = typical(&h[PART_TOTAL]) > width / 2 && typical(&h[PART_TOTAL]) < width;
    bool halved =
        whole_width || (width < height &&
                        text_mentions(text, "dual|2 pixel|two pixel|2ch|2 ch|2-ch|2 port|2-port"));
    for (size_t i = 0; i < PNL_COUNT(halves); i++)
        halved |= width == halves[i][0] && height == halves[i][1];
    if (!halved)
        return;
    for (int part = whole_width; part < PART_CLOCK; part++)
        double_entry(&h[part]);
    double_entry(&s->clock);
    s->timing.origins.derived |= (1U << PNL_MODE_VACTIVE) - 1;
    candidate_set_link(s->candidate, "dual", PNL_GUESSED, "on");
    candidate_note(
        s->candidate, PNL_CODE_TABLE_DOUBTFUL,
        "The table seems to count the clocks of a dual link, so its clock and horizontal "
        "figures are doubled: the width is %lld.",
        (long long)typical(&h[PART_ACTIVE]));
}

static void put_range(struct sheet *s, const char *key, struct pnl_range range, enum pnl_unit unit)
{
    if (range.stated && range.min <= range.max)
        candidate_set(s->candidate, "limits", key, PNL_STATED, "%s",
                      pnl_format_range(range, unit).text);
}

static void fill_candidate(struct sheet *s, const char *text)
{
    candidate_fail(s->candidate, "%s", s->fault.message);
    if (typical(&s->clock) < 0 && typical(&s->clock_by_period) > 0) {
        if (!s->clock.seen)
            s->clock = (struct entry){{-1, -1, -1}, true};
        s->clock.value[COLUMN_TYP] = typical(&s->clock_by_period);
        pnl_origin_set(&s->timing.origins, PNL_MODE_CLOCK, PNL_DERIVED);
    }
    undo_dual_link(s, text);
    resolve_axis(s, 0);
    resolve_axis(s, 1);
    s->timing.number[PNL_MODE_CLOCK] = typical(&s->clock) < 0 ? 0 : typical(&s->clock);
    s->timing.range[PNL_MODE_CLOCK] = range_of(&s->clock, 0);
    s->timing.refresh_hz = (double)typical(&s->refresh);
    snprintf(s->timing.name, sizeof s->timing.name, "typ");
    candidate_add_timing(s->candidate, &s->timing);
    put_range(s, "refresh", range_of(&s->refresh, 0), PNL_UNIT_HZ);
    for (int axis = 0; axis < 2; axis++) {
        const struct entry *f = s->axes[axis];
        put_range(s, axis ? "vtotal" : "htotal", range_of(&f[PART_TOTAL], 0), PNL_UNIT_COUNT);
        if (!f[PART_FRONT].seen)
            put_range(s, axis ? "vblank" : "hblank", range_of(&f[PART_BLANK], 0), PNL_UNIT_COUNT);
    }
}

void read_datasheet_table(const struct panel_input *input, struct candidates *candidates)
{
    enum { MIN_ROWS = 4 };
    char line[MAX_TEXT_LINE];
    struct sheet sheet = {0};
    struct table table;
    struct table_row row;
    table_begin(&table);
    for (const char *at = input->text; take_line(&at, line);)
        if (table_take_row(&table, line, &row))
            take_row(&sheet, &row);
        else if (table.axis >= 0 && text_mentions(line, "polarity") &&
                 text_mentions(line, "sync|hs|vs") &&
                 text_mentions(line, "negative|low") != text_mentions(line, "positive|high"))
            *(table.axis ? &sheet.timing.vs : &sheet.timing.hs) =
                level_of(text_mentions(line, "positive|high"));
    int kinds[2] = {0, 0};
    for (int i = 0; i < 2 * PART_CLOCK; i++)
        kinds[i % 2] += sheet.axes[i % 2][i / 2].seen;
    if (!kinds[0] || !kinds[1] || kinds[0] + kinds[1] < MIN_ROWS)
        return;
    sheet.candidate = candidates_add(candidates, RANK_IN_USE, "the table");
    fill_candidate(&sheet, input->text);
}
