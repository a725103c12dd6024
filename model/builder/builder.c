/* builder.c: parses the keys of a panel file. finish.c completes and checks the result. */
#include "builder.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "mode/modeline.h"

enum type {
    FORMAT,
    NAME,
    SWITCH,
    NUMBER,
    SIZE,
    RANGE,
    POLARITY,
    DE_POLARITY,
    DATA_EDGE,
    PORT_ORDER,
    PHASE,
    REFRESH,
    MODELINE,
    EVENT,
    LINK,
    HEX,
    SEVERITY,
    PROSE
};

struct key {
    const char *name;
    enum type type;
    enum pnl_unit unit;
    size_t offset; /* In the section's struct; for LINK, the enum pnl_link_key. */
};

#define PANEL(member) offsetof(struct pnl_panel_builder, panel.member)
#define DRAFT(member) offsetof(struct pnl_mode_draft, member)
#define RULE(member) offsetof(struct pnl_interval_rule, member)
#define PLAIN PNL_UNIT_COUNT

static const struct key panel_keys[] = {
    {"format", FORMAT, PLAIN, 0},
    {"name", NAME, PLAIN, PANEL(name)},
    {"full_name", NAME, PLAIN, PANEL(full_name)},
    {"width_mm", NUMBER, PLAIN, PANEL(width_mm)},
    {"height_mm", NUMBER, PLAIN, PANEL(height_mm)},
    {"de_only", SWITCH, PLAIN, PANEL(de_only)},
    {"self_test_pin", SWITCH, PLAIN, PANEL(self_test_pin)},
    {"psr", NUMBER, PNL_UNIT_HZ, PANEL(psr_hz)},
    {"first_port", PORT_ORDER, PLAIN, PANEL(even_first)},
    {"link", LINK, PLAIN, PNL_KEY_LINK},
    {"bpc", LINK, PLAIN, PNL_KEY_BPC},
    {"mapping", LINK, PLAIN, PNL_KEY_MAPPING},
    {"mirror", LINK, PLAIN, PNL_KEY_MIRROR},
    {"dual", LINK, PLAIN, PNL_KEY_DUAL},
    {"lanes", LINK, PLAIN, PNL_KEY_LANES},
    {"rate", LINK, PLAIN, PNL_KEY_RATE},
    {"tu", LINK, PLAIN, PNL_KEY_TU},
    {"framing", LINK, PLAIN, PNL_KEY_FRAMING},
    {"assr", LINK, PLAIN, PNL_KEY_ASSR},
    {"mvid", LINK, PLAIN, PNL_KEY_MVID},
    {0},
};

#define LIMIT(name, unit, member) {name, RANGE, unit, PANEL(limits.member)},
static const struct key limit_keys[] = {
    {"hblank", RANGE, PLAIN, offsetof(struct pnl_panel_builder, blank_limits[0])},
    {"vblank", RANGE, PLAIN, offsetof(struct pnl_panel_builder, blank_limits[1])},
    PNL_EACH_LIMIT(LIMIT){0},
};

static const struct key backlight_keys[] = {
    {"frequency", RANGE, PNL_UNIT_HZ, PANEL(power.backlight.frequency)},
    {"typical_frequency", NUMBER, PNL_UNIT_HZ, PANEL(power.backlight.typical_hz)},
    {"duty", RANGE, PNL_UNIT_PERCENT, PANEL(power.backlight.duty)},
    {"start_duty", NUMBER, PNL_UNIT_PERCENT, PANEL(power.backlight.start_duty)},
    {"low_duty", NUMBER, PNL_UNIT_PERCENT, PANEL(power.backlight.low_duty)},
    {"low_duty_frequency", NUMBER, PNL_UNIT_HZ, PANEL(power.backlight.low_duty_hz)},
    {0},
};

static const struct key supply_keys[] = {
    {"vdd", RANGE, PNL_UNIT_MV, PANEL(power.supplies[PNL_SUPPLY_VDD].limits)},
    {"typical_vdd", NUMBER, PNL_UNIT_MV, PANEL(power.supplies[PNL_SUPPLY_VDD].typical)},
    {"vled", RANGE, PNL_UNIT_MV, PANEL(power.supplies[PNL_SUPPLY_VLED].limits)},
    {"typical_vled", NUMBER, PNL_UNIT_MV, PANEL(power.supplies[PNL_SUPPLY_VLED].typical)},
    {0},
};

static const struct key edid_keys[] = {{"hex", HEX, PLAIN, 0}, {0}};

static const struct key mode_keys[] = {
    {"clock", NUMBER, PNL_UNIT_HZ, DRAFT(mode.clock_hz)},
    {"refresh", REFRESH, PLAIN, DRAFT(refresh_mhz)},
    {"hactive", SIZE, PLAIN, DRAFT(active[0])},
    {"hfront", SIZE, PLAIN, DRAFT(front[0])},
    {"hsync", SIZE, PLAIN, DRAFT(sync[0])},
    {"hback", SIZE, PLAIN, DRAFT(back[0])},
    {"hblank", SIZE, PLAIN, DRAFT(blank[0])},
    {"htotal", SIZE, PLAIN, DRAFT(total[0])},
    {"vactive", SIZE, PLAIN, DRAFT(active[1])},
    {"vfront", SIZE, PLAIN, DRAFT(front[1])},
    {"vsync", SIZE, PLAIN, DRAFT(sync[1])},
    {"vback", SIZE, PLAIN, DRAFT(back[1])},
    {"vblank", SIZE, PLAIN, DRAFT(blank[1])},
    {"vtotal", SIZE, PLAIN, DRAFT(total[1])},
    {"hsync_active", POLARITY, PLAIN, DRAFT(mode.h.polarity)},
    {"vsync_active", POLARITY, PLAIN, DRAFT(mode.v.polarity)},
    {"de_active", DE_POLARITY, PLAIN, DRAFT(mode.de_active_low)},
    {"data_edge", DATA_EDGE, PLAIN, DRAFT(mode.data_edge)},
    {"vs_phase", PHASE, PLAIN, DRAFT(mode.vs_phase)},
    {"interlaced", SWITCH, PLAIN, DRAFT(mode.interlaced)},
    {"modeline", MODELINE, PLAIN, 0},
    {0},
};

static const struct key interval_keys[] = {
    {"from", EVENT, PLAIN, RULE(from)},
    {"to", EVENT, PLAIN, RULE(to)},
    {"limits", RANGE, PNL_UNIT_PS, RULE(limits)},
    {"advised", RANGE, PNL_UNIT_PS, RULE(advised)},
    {"advised_pwm_periods", NUMBER, PLAIN, RULE(advised_pwm_periods)},
    {"inferred", SWITCH, PLAIN, RULE(inferred)},
    {0},
};

static const struct key note_keys[] = {
    {"severity", SEVERITY, PLAIN, 0}, {"text", PROSE, PLAIN, 0}, {0}};

/* The sections before MODE occur once. The others are named, as in [mode NAME]. */
enum section_kind { MODE = 5, INTERVAL, NOTE, SECTION_KINDS };
static const char *const section_names[] = {"panel", "limits",   "supply", "backlight", "edid",
                                            "mode",  "interval", "note",   NULL};
static const struct key *const section_keys[] = {panel_keys,     limit_keys, supply_keys,
                                                 backlight_keys, edid_keys,  mode_keys,
                                                 interval_keys,  note_keys};

/* Where one section's values go. */
struct target {
    void *base;
    uint64_t *given;
};

void pnl_panel_builder_init(struct pnl_panel_builder *builder)
{
    memset(builder, 0, sizeof *builder);
    builder->half_byte = -1;
}

static bool open_mode(struct pnl_panel_builder *b, const char *name, struct target *target,
                      struct pnl_error *error)
{
    unsigned i = 0;
    char kept[sizeof b->drafts[0].mode.name];
    /* A name that is too long is cut to 44 bytes, which existing scripts rely on. */
    snprintf(kept, sizeof kept, strlen(name) < sizeof kept ? "%s" : "%.44s",
             *name ? name : "default");
    name = kept;
    while (i < b->draft_count && !pnl_same_name(b->drafts[i].mode.name, name))
        i++;
    if (i == PNL_MAX_MODES)
        return PNL_FAIL(error, "past the limit of %d modes", PNL_MAX_MODES);
    if (i == b->draft_count) {
        b->drafts[b->draft_count++] = (struct pnl_mode_draft){.active = {-1, -1},
                                                              .front = {-1, -1},
                                                              .sync = {-1, -1},
                                                              .back = {-1, -1},
                                                              .blank = {-1, -1},
                                                              .total = {-1, -1}};
        memcpy(b->drafts[i].mode.name, name, strlen(name) + 1);
    }
    *target = (struct target){&b->drafts[i], &b->given_mode[i]};
    return true;
}

static bool open_interval(struct pnl_panel_builder *b, const char *name, struct target *target,
                          struct pnl_error *error)
{
    struct pnl_power_rules *power = &b->panel.power;
    unsigned i = 0;
    while (i < power->interval_count && !pnl_same_name(power->intervals[i].name, name))
        i++;
    if (i == PNL_MAX_INTERVALS || !*name || strlen(name) >= sizeof power->intervals[0].name)
        return PNL_FAIL(error,
                        "a panel has at most %d intervals, each with a name of 1 to 15 bytes",
                        PNL_MAX_INTERVALS);
    if (i == power->interval_count) {
        power->intervals[power->interval_count++] = (struct pnl_interval_rule){
            .from = PNL_EVENTS, .to = PNL_EVENTS, .limits.max = PNL_UNBOUNDED};
        memcpy(power->intervals[i].name, name, strlen(name) + 1);
    }
    *target = (struct target){&power->intervals[i], &b->given_interval[i]};
    return true;
}

/* The first word of the name is the finding's code. More words distinguish notes with the same
 * code. */
static void open_note(struct pnl_panel_builder *b, const char *name, struct target *target)
{
    struct pnl_findings *findings = &b->panel.findings;
    char section[sizeof b->note_section], code[sizeof findings->items[0].code] = "";
    snprintf(section, sizeof section, "%.95s", *name ? name : "note");
    for (size_t i = 0; i + 1 < sizeof code && section[i] && !pnl_is_space(section[i]); i++)
        code[i] = pnl_lower(section[i]);
    if (strcmp(section, b->note_section) != 0)
        memcpy(pnl_findings_add(findings, PNL_CODE_PANEL_NOTE, PNL_NO_TIME, "%s", "")->code, code,
               sizeof code);
    memcpy(b->note_section, section, sizeof section);
    *target = (struct target){&findings->items[findings->count - 1], NULL};
}

static bool set_format(const char *value, struct pnl_error *error)
{
    int64_t version = 0;
    if (!pnl_parse_integer(value, 1, INT32_MAX, &version, error))
        return false;
    if (version > PNL_PANEL_FORMAT)
        return PNL_FAIL(error,
                        "this release reads format %d, and the file has format %d; it needs "
                        "a newer panelsim",
                        PNL_PANEL_FORMAT, (int)version);
    return true;
}

static bool set_hex(struct pnl_panel_builder *b, const char *value, struct pnl_error *error)
{
    for (; *(value = pnl_skip_spaces(value)); value++) {
        const int digit = pnl_hex_digit(*value);
        if (digit < 0)
            return PNL_FAIL(error, "'%.8s' is not hex", value);
        if (b->panel.edid_size == PNL_MAX_EDID_BYTES)
            return PNL_FAIL(error, "the EDID is past the limit of %d bytes", PNL_MAX_EDID_BYTES);
        if (b->half_byte >= 0)
            b->panel.edid[b->panel.edid_size++] = (uint8_t)(b->half_byte << 4 | digit);
        b->half_byte = b->half_byte >= 0 ? -1 : digit;
    }
    return true;
}

static bool set_modeline(struct pnl_mode_draft *draft, const char *value, struct pnl_error *error)
{
    struct pnl_mode mode;
    if (!pnl_modeline_parse(value, &mode, error))
        return false;
    if (draft->mode.clock_hz || draft->active[0] >= 0 || draft->active[1] >= 0)
        return PNL_FAIL(error, "a mode takes a modeline or separate numbers, not both");
    for (int i = 0; i < 2; i++) {
        const struct pnl_axis *axis = i ? &mode.v : &mode.h;
        draft->active[i] = axis->active;
        draft->front[i] = axis->front;
        draft->sync[i] = axis->sync;
        draft->back[i] = axis->back;
        if (axis->polarity != PNL_POLARITY_UNSTATED)
            (i ? &draft->mode.v : &draft->mode.h)->polarity = axis->polarity;
    }
    draft->mode.clock_hz = mode.clock_hz;
    draft->mode.interlaced = mode.interlaced;
    return true;
}

/* In millihertz, by reading the same digits as kilohertz. */
static bool set_refresh(int64_t *millihertz, const char *value, struct pnl_error *error)
{
    char scaled[64];
    const size_t digits = strspn(value, "0123456789.,");
    const char *unit = pnl_skip_spaces(value + digits);
    snprintf(scaled, sizeof scaled, "%.*s kHz", (int)(digits < 32 ? digits : 32), value);
    if (strchr(scaled, ','))
        *strchr(scaled, ',') = '.';
    if ((*unit && !pnl_same_name(unit, "hz")) ||
        !pnl_parse_quantity(scaled, PNL_UNIT_HZ, millihertz, NULL) || *millihertz > 10000000)
        return PNL_FAIL(error, "'%.60s' is not a rate such as 60 Hz", value);
    return true;
}

static bool set_word(enum type type, void *field, const char *value, struct pnl_error *error)
{
    static const char *const levels[] = {"low", "high", "negative", "positive", "0", "1", NULL};
    static const char *const severities[] = {"note", "warning", NULL};
    static const char *const edges[] = {"rising", "falling", NULL};
    static const char *const pixels[] = {"even", "odd", NULL};
    const char *const *words = type == EVENT        ? pnl_event_names()
                               : type == DATA_EDGE  ? edges
                               : type == PORT_ORDER ? pixels
                               : type == SEVERITY   ? severities
                                                    : levels;
    int index = 0;
    if (!pnl_choose("value", value, words, &index, error))
        return false;
    if (type == EVENT)
        *(enum pnl_event *)field = (enum pnl_event)index;
    else if (type == SEVERITY)
        ((struct pnl_finding *)field)->severity = (enum pnl_severity)index;
    else if (type == DATA_EDGE)
        *(enum pnl_data_edge *)field = index ? PNL_DATA_ON_FALLING : PNL_DATA_ON_RISING;
    else if (type == POLARITY)
        *(enum pnl_polarity *)field = index % 2 ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    else
        *(bool *)field = index % 2 == 0;
    return true;
}

static bool set_value(struct pnl_panel_builder *b, const struct key *key, void *base,
                      const char *value, struct pnl_error *error)
{
    void *field = (char *)base + key->offset;
    int64_t number = 0;
    switch (key->type) {
    case FORMAT:
        return set_format(value, error);
    case NAME:
        if (strlen(value) >= sizeof b->panel.name)
            return PNL_FAIL(error, "a name is limited to %zu bytes", sizeof b->panel.name - 1);
        memcpy(field, value, strlen(value) + 1);
        return true;
    case SWITCH:
        return pnl_parse_switch(value, field, error);
    case NUMBER:
        return pnl_parse_quantity(value, key->unit, field, error);
    case SIZE:
        if (!pnl_parse_quantity(value, PLAIN, field, error))
            return false;
        return *(int64_t *)field <= PNL_MAX_TOTAL ||
               PNL_FAIL(error, "%.40s is past the limit of %d", value, PNL_MAX_TOTAL);
    case RANGE:
        return pnl_parse_range(value, key->unit, field, error);
    case PHASE:
        if (!pnl_parse_integer(value, -PNL_MAX_TOTAL, PNL_MAX_TOTAL, &number, error))
            return false;
        *(int32_t *)field = (int32_t)number;
        return true;
    case REFRESH:
        return set_refresh(field, value, error);
    case MODELINE:
        return set_modeline(base, value, error);
    case LINK:
        return pnl_link_request_set(&b->panel.link, (enum pnl_link_key)key->offset, value, error);
    case HEX:
        return set_hex(b, value, error);
    case PROSE: {
        struct pnl_finding *note = base;
        pnl_append(note->message, sizeof note->message, "%s%s", *note->message ? " " : "", value);
        return true;
    }
    default:
        return set_word(key->type, field, value, error);
    }
}

static bool refuse_key(int kind, const char *name, struct pnl_error *error)
{
    const struct key *nearest = section_keys[kind];
    for (int other = 0; other < SECTION_KINDS; other++)
        for (const struct key *key = section_keys[other]; key->name; key++) {
            if (pnl_same_name(key->name, name))
                return PNL_FAIL(error, "the key '%s' belongs in a [%s] section", key->name,
                                section_names[other]);
            if (other == kind &&
                pnl_name_distance(name, key->name) < pnl_name_distance(name, nearest->name))
                nearest = key;
        }
    return PNL_FAIL(error, "unknown key '%.60s' in [%s]; the nearest is '%s'", name,
                    section_names[kind], nearest->name);
}

enum pnl_origin pnl_origin_in_comment(const char *comment)
{
    return pnl_same_name(comment, "guessed")   ? PNL_GUESSED
           : pnl_same_name(comment, "derived") ? PNL_DERIVED
                                               : PNL_STATED;
}

static void mark_mode(struct pnl_mode *mode, const struct key *key, enum pnl_origin origin)
{
    int value = 0;
    mode->de_stated |= key->type == DE_POLARITY;
    if (pnl_choose("", key->name, pnl_mode_value_names(), &value, NULL))
        pnl_origin_set(&mode->origins, (unsigned)value, origin);
}

bool pnl_panel_builder_set(struct pnl_panel_builder *builder, const char *section, const char *key,
                           const char *value, enum pnl_origin origin, struct pnl_error *error)
{
    char word[64], name[128];
    int kind = 0; /* Keys before any section count as [panel]. */
    section = pnl_skip_spaces(section);
    const size_t length = strcspn(section, " \t:");
    snprintf(word, sizeof word, "%.*s", (int)(length < 63 ? length : 63), section);
    snprintf(name, sizeof name, "%s", section + length + strspn(section + length, " \t:"));
    name[pnl_trimmed_length(name, strlen(name))] = '\0';
    if (pnl_same_name(word, "dpcd")) /* Its keys are addresses. */
        return pnl_dpcd_set_row(&builder->panel.dpcd, key, value, error);
    if (*word && !pnl_choose("section", word, section_names, &kind, error))
        return false;

    const struct key *known = section_keys[kind];
    while (known->name && !pnl_same_name(known->name, key))
        known++;
    if (!known->name)
        return refuse_key(kind, key, error);

    struct target target = {builder, &builder->given_fixed[kind < MODE ? kind : 0]};
    if ((kind == MODE && !open_mode(builder, name, &target, error)) ||
        (kind == INTERVAL && !open_interval(builder, name, &target, error)))
        return false;
    if (kind == NOTE) {
        open_note(builder, name, &target);
    } else if (known->type != HEX) {
        const uint64_t bit = 1ULL << (known - section_keys[kind]);
        if (*target.given & bit)
            return PNL_FAIL(error, "'%s' is given twice in [%.60s]", known->name, section);
        *target.given |= bit;
    }
    if (kind == MODE)
        mark_mode(&((struct pnl_mode_draft *)target.base)->mode, known, origin);
    else if (known->type == LINK)
        pnl_origin_set(&builder->panel.link_origins, (unsigned)known->offset, origin);
    struct pnl_error cause;
    return set_value(builder, known, target.base, value, &cause) ||
           PNL_FAIL(error, "%s: %s", known->name, cause.message);
}
