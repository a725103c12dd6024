#include "beat.h"

#include <math.h>
#include <stdlib.h>

enum { LONGEST_VS_LINES = 64 };

static struct line_beat beat_of(const struct pulse_meter *meter, uint64_t pulses)
{
    const struct rhythm *run = &meter->best;
    const double mean = run->count ? (double)(run->to_ps - run->from_ps) / (double)run->count : 0;
    /* The first of a few periods may be the reset's, and only nearly right. */
    return (struct line_beat){.regular = run->count >= 2 && mean > 0 &&
                                         5 * (meter->even + 3) >= 3 * pulses,
                              .exact = meter->even && !meter->wobbles,
                              .pulses = pulses,
                              .period_ps = run->count < 16 ? (double)run->period_ps : mean,
                              .rise_ps = run->to_ps,
                              .first_rise_ps = run->from_ps,
                              .high_ps = run->width_ps};
}

struct line_beat line_beat_of(const struct behaviour *behaviour)
{
    struct line_beat beat = beat_of(&behaviour->pulses, behaviour->rises);
    beat.pauses = behaviour->pauses > 0;
    return beat;
}

struct line_beat line_beat_of_bursts(const struct behaviour *behaviour)
{
    struct line_beat beat = beat_of(&behaviour->bursts, behaviour->pauses + 1);
    beat.gated = true;
    beat.regular &=
        behaviour->steady >= 4 * behaviour->pauses && behaviour->steady > behaviour->rises / 2;
    beat.pauses = behaviour->bursts.even + 3 < behaviour->pauses;
    return beat;
}

bool line_beats_agree(const struct line_beat *a, const struct line_beat *b)
{
    return a->regular && b->regular && fabs(a->period_ps - b->period_ps) < a->period_ps / 50;
}

struct line_part line_part_at_level(const struct line_beat *beat, bool high)
{
    const double high_ps = (double)beat->high_ps;
    return (struct line_part){(double)beat->rise_ps + (high ? 0 : high_ps),
                              high ? high_ps : beat->period_ps - high_ps, beat->period_ps};
}

struct line_part line_part_rest(struct line_part part)
{
    return (struct line_part){part.from_ps + part.length_ps, part.period_ps - part.length_ps,
                              part.period_ps};
}

struct line_part line_part_of_sync(const struct line_beat *beat)
{
    return line_part_at_level(beat, line_beat_high_share(beat) < 0.5);
}

/* How long after the part's last beginning this time is. */
static double since_part(struct line_part part, double time_ps)
{
    const double since = fmod(time_ps - part.from_ps, part.period_ps);
    return since < 0 ? since + part.period_ps : since;
}

bool line_part_is_within(struct line_part inner, struct line_part outer, double slack_ps)
{
    return since_part(outer, inner.from_ps + slack_ps) + inner.length_ps <=
           outer.length_ps + 2 * slack_ps;
}

static struct line_part part_of(struct stretch stretch, double period_ps)
{
    return (struct line_part){(double)stretch.from_ps, (double)(stretch.to_ps - stretch.from_ps),
                              period_ps};
}

bool behaviour_is_dark_in(const struct behaviour *behaviour, struct line_part part, double slack_ps)
{
    const struct line_part middle = {part.from_ps + part.length_ps / 2, 0, part.period_ps};
    unsigned covered = 0;
    /* The first two changes may be the reset's. */
    for (unsigned n = behaviour->changes > RECENT_EDGES + 2 ? 0 : 2;
         n + 1 < behaviour_remembered(behaviour); n++) {
        const struct line_part own =
            part_of((struct stretch){behaviour_change_ps(behaviour, n),
                                     behaviour_change_ps(behaviour, n + 1)},
                    part.period_ps);
        if (behaviour_became_zero(behaviour, n))
            covered += line_part_is_within(part, own, slack_ps);
        else if (!line_part_is_within(own, line_part_rest(part), slack_ps))
            return false;
    }
    for (unsigned n = 0; n < RECENT_DARKS && n < behaviour->dark_count; n++) {
        const struct line_part own = part_of(behaviour->darks[n], part.period_ps);
        if (line_part_is_within(part, own, slack_ps))
            covered++;
        else if (line_part_is_within(middle, own, 0))
            return false;
    }
    return covered > 0 ||
           line_part_is_within(part, part_of(behaviour->longest_dark, part.period_ps), slack_ps);
}

static bool has_vs_in_it(struct stretch dark, const struct frame_beat *frame, double line_ps)
{
    const double frame_ps = frame->total_lines * line_ps;
    const struct line_part sync = {(double)frame->first_ps, frame->sync_lines * line_ps, frame_ps};
    return frame->total_lines ? line_part_is_within(sync, part_of(dark, frame_ps), line_ps / 8)
                              : dark.from_ps <= frame->first_ps &&
                                    (double)dark.to_ps >= sync.from_ps + sync.length_ps;
}

bool behaviour_rests_in_vs(const struct survey *survey, const struct behaviour *behaviour,
                           const struct frame_beat *frame, double line_ps)
{
    const unsigned count = behaviour_remembered(behaviour);
    return has_vs_in_it(behaviour->longest_dark, frame, line_ps) ||
           (count > 2 && !behaviour->value &&
            has_vs_in_it(
                (struct stretch){behaviour_change_ps(behaviour, count - 1),
                                 survey->changes.time_ps + (int64_t)(frame->sync_lines * line_ps)},
                frame, line_ps));
}

static double lines_after_change(const struct behaviour *behaviour, unsigned n, double line_ps)
{
    return (double)(behaviour_change_ps(behaviour, n + 1) - behaviour_change_ps(behaviour, n)) /
           line_ps;
}

static bool is_pulse(double lines, double slack)
{
    return lines > 0.5 && lines < LONGEST_VS_LINES &&
           fabs(lines - round(lines)) <= slack + lines / 250;
}

struct frame_beat frame_beat_of(const struct survey *survey, const struct behaviour *behaviour,
                                double line_ps)
{
    const unsigned count = behaviour_remembered(behaviour);
    const double slack = 0.02 + 2 * (double)survey->jitter_ps / line_ps,
                 all_lines = (double)survey->changes.time_ps / line_ps;
    struct frame_beat beat = {0};
    unsigned pulse = 0;
    /* The last of the shortest stretches. One that starts with the dump is only part of one. */
    for (unsigned n = 0; n + 1 < count; n++) {
        const double lines = lines_after_change(behaviour, n, line_ps);
        if (behaviour_change_ps(behaviour, n) && is_pulse(lines, slack) &&
            (!beat.sync_lines || lround(lines) <= beat.sync_lines)) {
            beat.sync_lines = (int32_t)lround(lines);
            pulse = n;
        }
    }
    if (!beat.sync_lines)
        return beat;
    beat.active_high = !behaviour_became_zero(behaviour, pulse);
    unsigned first = pulse;
    while (first >= 2 && behaviour_change_ps(behaviour, first - 2) &&
           lround(lines_after_change(behaviour, first - 2, line_ps)) == beat.sync_lines)
        first -= 2;
    beat.first_ps = behaviour_change_ps(behaviour, first);
    const unsigned earlier = first < pulse ? pulse - 2 : pulse;
    const double total = earlier + 2 < count
                             ? lines_after_change(behaviour, earlier, line_ps) +
                                   lines_after_change(behaviour, earlier + 1, line_ps)
                             : 0;
    beat.total_lines = total < 1e6 ? (int32_t)lround(total) : 0;
    beat.found =
        first <= 3 && pulse + 4 > count &&
        (beat.total_lines ? beat.total_lines >= 8 && beat.total_lines >= 3 * beat.sync_lines &&
                                fabs(total - round(total)) <= slack + total / 1000
                          : all_lines >= 1.5 * beat.sync_lines &&
                                (beat.sync_lines <= 8 || all_lines >= 8 * beat.sync_lines));
    return beat;
}
