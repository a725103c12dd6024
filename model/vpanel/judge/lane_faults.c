#include "lane_faults.h"

#include "base/text.h"
#include "vpanel/lvds/map.h"

enum {
    SLOTS = 7,
    LEAST_PIXELS = 8, /* Fewer fit a shift by chance. */
    TORN_PIXELS = 8,  /* This close to the start of a fault, a word may be anything. */
    ALL_SHIFTS = (1 << (2 * SLOTS + 1)) - 1
};

struct lane {
    const struct pnl_picture *seen, *wanted;
    size_t link, links;
    uint32_t carries[SLOTS]; /* For each bit of the lane's word, the pixel's bit in it. */
    uint32_t colours;        /* All of those. */
    size_t first, last, wrong;
};

static struct lane lane_of(const struct pnl_lvds_format *format, unsigned pin,
                           const struct pnl_picture *seen, const struct pnl_picture *wanted)
{
    struct lane lane = {seen, wanted, pin / PNL_LVDS_SECOND_LINK, .links = format->dual ? 2 : 1};
    for (unsigned slot = 0; slot < SLOTS; slot++) {
        const uint32_t carried =
            (uint32_t)pnl_lvds_slot_bit(format->mapping, pin % PNL_LVDS_SECOND_LINK, slot);
        lane.carries[format->mirror ? slot : SLOTS - 1 - slot] = carried;
        lane.colours |= carried;
    }
    for (size_t i = lane.link; lane.colours && i < pnl_pixel_count(seen); i += lane.links)
        if ((seen->pixels[i] ^ wanted->pixels[i]) & lane.colours) {
            lane.first = lane.wrong++ ? lane.first : i;
            lane.last = i;
        }
    return lane;
}

static unsigned word_of(const struct lane *lane, uint32_t pixel)
{
    unsigned word = 0;
    for (unsigned bit = 0; bit < SLOTS; bit++)
        word |= (unsigned)((pixel & lane->carries[bit]) != 0) << bit;
    return word;
}

static bool stands_still(const struct lane *lane, size_t from, uint32_t level)
{
    for (size_t i = from; i < pnl_pixel_count(lane->seen); i += lane->links)
        if ((lane->seen->pixels[i] ^ level) & lane->colours)
            return false;
    return true;
}

/* The pixels from `from` on into which a shift brings other bits than a rotation of their own
 * would; -1 if the lane is not shifted so. Bits that come from no colour slot match anything. */
static int64_t count_spills(const struct lane *lane, size_t from, int by)
{
    const size_t width = (size_t)lane->seen->width, step = lane->links;
    const unsigned colours = word_of(lane, UINT32_MAX), shift = (unsigned)(SLOTS + by);
    int64_t spills = 0;
    for (size_t i = from; i < pnl_pixel_count(lane->seen); i += step) {
        const uint32_t *wanted = &lane->wanted->pixels[i];
        const bool has_left = i % width >= step, has_right = i % width + step < width;
        const unsigned own = word_of(lane, *wanted),
                       left = has_left ? word_of(lane, *(wanted - step)) : 0,
                       right = has_right ? word_of(lane, wanted[step]) : 0;
        const unsigned three = left << 2 * SLOTS | own << SLOTS | right;
        const unsigned known =
            colours &
            colours * ((unsigned)has_left << 2 * SLOTS | 1U << SLOTS | has_right) >> shift;
        if ((three >> shift ^ word_of(lane, lane->seen->pixels[i])) & known)
            return -1;
        spills += ((three ^ own * (1U << 2 * SLOTS | 1U << SLOTS | 1)) >> shift & known) != 0;
    }
    return spills;
}

/* Bit SLOTS + n is set if the lane may be n bits late. */
static unsigned possible_shifts(const struct lane *lane)
{
    unsigned shifts = 0;
    for (int by = -SLOTS; by <= SLOTS; by++)
        if (by && count_spills(lane, lane->first + TORN_PIXELS, by) >= 0)
            shifts |= 1U << (SLOTS + by);
    return shifts;
}

static bool is_control(size_t pin)
{
    return pin % PNL_LVDS_SECOND_LINK == PNL_LVDS_CONTROL_LANE;
}

static struct pnl_lane_faults find_idle(const struct lane *lanes, unsigned count, size_t from)
{
    struct pnl_lane_faults faults = {.from = from, .throughout = true};
    for (unsigned pin = 0; pin < count; pin++) {
        const struct lane *lane = &lanes[pin];
        if (!lane->wrong)
            continue;
        const size_t after = lane->first + lane->links;
        const bool low = stands_still(lane, after, 0), high = stands_still(lane, after, UINT32_MAX);
        const bool throughout = stands_still(lane, lane->link, low ? 0 : UINT32_MAX);
        if (pin == PNL_LVDS_CONTROL_LANE || low == high ||
            (!throughout && lane->wrong * lane->links < (size_t)lane->seen->width))
            return (struct pnl_lane_faults){0};
        faults.low |= (unsigned)low << pin;
        faults.high |= (unsigned)high << pin;
        faults.throughout &= throughout;
    }
    return faults;
}

static struct pnl_lane_faults find_shifted(const struct lane *lanes, unsigned count, size_t from)
{
    struct pnl_lane_faults faults = {.from = from, .throughout = true};
    const size_t width = (size_t)lanes->seen->width;
    size_t wrong = 0;
    unsigned shifts = ALL_SHIFTS;
    for (unsigned pin = 0; pin < count && shifts; pin++) {
        const struct lane *lane = &lanes[pin];
        /* The receiver moves a control lane back within a line of its slip. */
        if (!lane->wrong || (is_control(pin) && lane->last - from < 2 * width))
            continue;
        shifts &= possible_shifts(lane);
        /* With the control lane's colours a whole word off too, it is the picture that moved. */
        shifts &= is_control(pin) ? ~(1U | 1U << 2 * SLOTS) : ALL_SHIFTS;
        faults.shifted |= 1U << pin;
        wrong += lane->wrong;
    }
    if (!shifts || wrong < LEAST_PIXELS + (size_t)__builtin_popcount(faults.shifted) * TORN_PIXELS)
        return (struct pnl_lane_faults){0};
    for (int by = SLOTS; by > 0; by--)
        faults.by = shifts >> (SLOTS + by) & 1 ? by : shifts >> (SLOTS - by) & 1 ? -by : faults.by;
    for (unsigned pin = 0; pin < count; pin++)
        if (faults.shifted >> pin & 1) {
            faults.throughout &= count_spills(&lanes[pin], lanes[pin].link, faults.by) >= 0;
            faults.spills |= faults.by % SLOTS &&
                             count_spills(&lanes[pin], lanes[pin].first + TORN_PIXELS, faults.by) >=
                                 LEAST_PIXELS;
        }
    return faults;
}

struct pnl_lane_faults pnl_lane_faults_find(const struct pnl_lvds_format *format,
                                            const struct pnl_picture *seen,
                                            const struct pnl_picture *wanted)
{
    struct lane lanes[PNL_LVDS_SECOND_LINK + PNL_LVDS_MAX_LANES] = {0};
    const unsigned count = PNL_LVDS_MAX_LANES + (format->dual ? PNL_LVDS_SECOND_LINK : 0);
    size_t from = SIZE_MAX;
    for (unsigned pin = 0; pin < count; pin++) {
        if (pin % PNL_LVDS_SECOND_LINK < PNL_LVDS_MAX_LANES)
            lanes[pin] = lane_of(format, pin, seen, wanted);
        from = lanes[pin].wrong && lanes[pin].first < from ? lanes[pin].first : from;
    }
    const struct pnl_lane_faults idle = find_idle(lanes, count, from);
    return idle.low || idle.high ? idle : find_shifted(lanes, count, from);
}

static void append_numbers(char *text, size_t size, unsigned lanes)
{
    pnl_append(text, size, "lane%s ", lanes & (lanes - 1) ? "s" : "");
    for (unsigned rest = lanes; rest; rest &= rest - 1)
        pnl_append(text, size, "%s%d",
                   rest == lanes       ? ""
                   : rest & (rest - 1) ? ", "
                                       : " and ",
                   __builtin_ctz(rest));
}

bool pnl_append_lanes(char *text, size_t size, const struct pnl_link *link, unsigned pins)
{
    const unsigned first = pins & 0xff, second = pins >> PNL_LVDS_SECOND_LINK;
    const bool dual = link->kind == PNL_LINK_LVDS && link->lvds.dual;
    if (first) {
        append_numbers(text, size, first);
        pnl_append(text, size, "%s",
                   !dual             ? ""
                   : first == second ? " of both links"
                                     : " of the first link");
    }
    if (second && second != first) {
        pnl_append(text, size, "%s", first ? " and " : "");
        append_numbers(text, size, second);
        pnl_append(text, size, " of the second link");
    }
    return pins & (pins - 1);
}
