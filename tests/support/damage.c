#include "damage.h"

enum harm { STUCK_LOW, STUCK_HIGH, INVERTED, DELAYED, DROPPED, SWAPPED, UNKNOWN, HARMS };

/* A dump may begin and end anywhere, so what differs only this near to either end is legal. */
enum { START_LINES = 2, END_LINES = 3 };
enum { MANY_HALF_BITS = 32 };

struct blow {
    enum harm harm;
    unsigned pin, other, bits;
    size_t from, to, delay;
};

static struct blow draw_blow(const struct legal_link *link, uint64_t *seed)
{
    const struct waveform *pins = &link->pins;
    const int32_t ticks = (int32_t)pins->ticks, line = (int32_t)link->line_ticks,
                  step = (int32_t)link->sample_ticks;
    const int32_t lengths[] = {random_between(seed, 1, 8), random_between(seed, 1, line),
                               random_between(seed, 1, 24 * line), ticks, ticks};
    struct blow blow = {.harm = (enum harm)random_between(seed, 0, HARMS - 1),
                        .pin = (unsigned)random_between(seed, 0, (int32_t)pins->count - 1),
                        .other = (unsigned)random_between(seed, 0, (int32_t)pins->count - 1),
                        .delay = (size_t)random_between(seed, 1, 8)};
    const unsigned width = pins->waves[blow.pin].width;
    blow.bits = random_between(seed, 0, 1) ? (1U << width) - 1
                                           : 1U << random_between(seed, 0, (int32_t)width - 1);
    blow.from =
        random_between(seed, 0, 4) ? (size_t)(random_between(seed, 0, ticks - 1) / step * step) : 0;
    blow.to =
        blow.from + (size_t)((lengths[random_between(seed, 0, PNL_COUNT(lengths) - 1)] + step - 1) /
                             step * step);
    blow.to = blow.to < pins->ticks ? blow.to : pins->ticks;
    return blow;
}

/* Holds the level through the next pulse. */
static void drop_pulse(uint16_t *levels, size_t from, size_t ticks)
{
    const uint16_t level = levels[from];
    while (from < ticks && levels[from] == level)
        from++;
    for (const uint16_t pulse = from < ticks ? levels[from] : 0;
         from < ticks && levels[from] == pulse; from++)
        levels[from] = level;
}

static void strike(const struct waveform *sound, const struct blow *b, struct waveform *pins)
{
    const uint16_t *was = sound->waves[b->pin].levels;
    uint16_t *levels = pins->waves[b->pin].levels;
    if (b->harm == DROPPED)
        drop_pulse(levels, b->from, pins->ticks);
    for (size_t t = b->from; t < b->to && b->harm != DROPPED; t++) {
        const unsigned put[HARMS] = {[STUCK_HIGH] = ~0U,
                                     [INVERTED] = ~(unsigned)was[t],
                                     [DELAYED] = was[t > b->delay ? t - b->delay : 0]};
        if (b->harm == UNKNOWN) {
            levels[t] = LEVEL_X;
        } else if (b->harm != SWAPPED) {
            levels[t] = (uint16_t)((was[t] & ~b->bits) | (put[b->harm] & b->bits));
        } else if (sound->waves[b->other].width == sound->waves[b->pin].width) {
            levels[t] = sound->waves[b->other].levels[t];
            pins->waves[b->other].levels[t] = was[t];
        }
    }
}

static bool rises(const uint16_t *levels, size_t tick)
{
    return levels[tick] == 1 && levels[tick - 1] == 0;
}

/* What a receiver makes of a pin at one tick, beside what it should. */
static enum use harm_at(const struct legal_link *link, const struct waveform *pins, unsigned pin,
                        size_t tick)
{
    const uint16_t *was = link->pins.waves[pin].levels, *is = pins->waves[pin].levels;
    const unsigned differs = was[tick] ^ is[tick];
    if (link->clocks >> pin & 1)
        return rises(was, tick) != rises(is, tick) ? USE_VITAL : USE_NONE;
    return differs & link->vital.waves[pin].levels[tick]   ? USE_VITAL
           : differs & link->minor.waves[pin].levels[tick] ? USE_MINOR
                                                           : USE_NONE;
}

/* A serial bit that is wrong for only half its time may be read either way, so it takes many. */
static enum use harm_between(const struct legal_link *link, const struct waveform *pins,
                             size_t from, size_t to)
{
    enum use worst = USE_NONE;
    for (unsigned pin = 0; pin < pins->count; pin++) {
        const size_t step = link->clocks >> pin & 1 ? 1 : link->sample_ticks;
        unsigned half_wrong = 0;
        for (size_t tick = from; tick + step <= to && worst != USE_VITAL; tick += step) {
            const enum use early = harm_at(link, pins, pin, tick),
                           late = harm_at(link, pins, pin, tick + step - 1);
            const enum use use = early > late ? early : late;
            half_wrong += early != late;
            worst = use > worst && (early == late || half_wrong >= MANY_HALF_BITS) ? use : worst;
        }
    }
    return worst;
}

/* Damage that has begun before the video and ends again only makes the start-up longer, unless it
 * lasts for all of the dump. A clock that is moved throughout is the same clock at another phase,
 * and so is a link's only lane.
 */
static enum use reach(const struct legal_link *link, const struct blow *blow,
                      const struct waveform *pins)
{
    const size_t from = link->video_from + START_LINES * link->line_ticks,
                 to = pins->ticks - END_LINES * link->line_ticks;
    const bool moves_clock =
        link->clocks >> blow->pin & 1 && (blow->harm == INVERTED || blow->harm == DELAYED);
    const bool moves_all = blow->harm == DELAYED && pins->count == 2;
    if (blow->from < from && (blow->to < pins->ticks || moves_clock || moves_all))
        return USE_NONE;
    return harm_between(link, pins, from, to);
}

struct damage damage_draw(const struct legal_link *link, uint64_t *seed)
{
    static const char *const names[] = {"stuck low", "stuck high", "inverted", "delayed",
                                        "dropped",   "swapped",    "x"};
    const struct blow blow = draw_blow(link, seed);
    struct damage damage = {.pins = waveform_copy(&link->pins)};
    strike(&link->pins, &blow, &damage.pins);
    damage.reaches = reach(link, &blow, &damage.pins);
    snprintf(damage.what, sizeof damage.what, "%s & %x %s (%s, by %zu) from tick %zu to %zu of %zu",
             link->pins.waves[blow.pin].name, blow.bits, names[blow.harm],
             link->pins.waves[blow.other].name, blow.delay, blow.from, blow.to, link->pins.ticks);
    return damage;
}
