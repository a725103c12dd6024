/* panel.h: everything known about one panel. Plain data: copy it freely, free nothing. */
#pragma once
#include "dpcd.h"
#include "link/link.h"
#include "mode/standard.h"
#include "power_rules.h"

#define PNL_PANEL_FORMAT 3 /* The newest version of panel files. */
#define PNL_MAX_MODES 48
#define PNL_MAX_EDID_BYTES 2048

/* Each limit's name in panel files, its unit, and its member of struct pnl_limits. */
#define PNL_EACH_LIMIT(X)                                                                          \
    X("clock", PNL_UNIT_HZ, clock)                                                                 \
    X("refresh", PNL_UNIT_HZ, refresh)                                                             \
    X("line_rate", PNL_UNIT_HZ, line_rate)                                                         \
    X("clock_at_60_hz", PNL_UNIT_HZ, clock_at_60_hz)                                               \
    X("htotal", PNL_UNIT_COUNT, h.total)                                                           \
    X("hfront", PNL_UNIT_COUNT, h.front)                                                           \
    X("hsync", PNL_UNIT_COUNT, h.sync)                                                             \
    X("hback", PNL_UNIT_COUNT, h.back)                                                             \
    X("vtotal", PNL_UNIT_COUNT, v.total)                                                           \
    X("vfront", PNL_UNIT_COUNT, v.front)                                                           \
    X("vsync", PNL_UNIT_COUNT, v.sync) X("vback", PNL_UNIT_COUNT, v.back)

struct pnl_axis_limits {
    struct pnl_range total, front, sync, back;
};

/* A quantity with no stated range must equal the mode's. */
struct pnl_limits {
    struct pnl_range clock, refresh, line_rate; /* Hertz. */
    struct pnl_range clock_at_60_hz;            /* Limits H total x V total x 60. */
    struct pnl_axis_limits h, v;
};

/* PNL_EACH_LIMIT as a table. */
struct pnl_limit_key {
    const char *name;
    enum pnl_unit unit;
    size_t offset;
};

/* Ends with a NULL name. */
const struct pnl_limit_key *pnl_limit_keys(void);
struct pnl_range pnl_limit(const struct pnl_limits *limits, const struct pnl_limit_key *key);

struct pnl_panel {
    char name[64], full_name[64];
    int64_t width_mm, height_mm; /* 0 where unknown. */
    struct pnl_link_request link;
    struct pnl_origins link_origins; /* Indexed by enum pnl_link_key. */
    bool even_first; /* The first port of a dual link takes the even pixels, counted from 1. */
    bool de_only;    /* It ignores HS and VS. */
    bool self_test_pin;
    int64_t psr_hz; /* The rate of its self refresh; 0 for none. */
    struct pnl_limits limits;
    struct pnl_power_rules power;

    unsigned mode_count;
    struct pnl_mode modes[PNL_MAX_MODES]; /* The first is the default. */
    unsigned edid_size;
    uint8_t edid[PNL_MAX_EDID_BYTES];
    struct pnl_dpcd dpcd;
    unsigned picked; /* Its number from 1, if it was taken from several with no --pick. */
    struct pnl_findings findings; /* About the description itself. */
};

/* A panel with the one mode of this modeline, and no limits. */
bool pnl_panel_from_modeline(const char *line, struct pnl_panel *panel, struct pnl_error *error);

void pnl_panel_from_standard(const struct pnl_standard_mode *standard, struct pnl_panel *panel);

/* The mode of that name, or the default for NULL. NULL if there is none. */
const struct pnl_mode *pnl_panel_mode(const struct pnl_panel *panel, const char *name,
                                      struct pnl_error *error);

/* Appends a mode. A duplicate name gets a number. Past PNL_MAX_MODES it only adds a note. */
void pnl_panel_add_mode(struct pnl_panel *panel, const struct pnl_mode *mode);

/* Sets the back porch from the total. A sync that ends past it is cut, with a warning. */
void pnl_panel_fit_sync(struct pnl_panel *panel, const char *mode_name, char axis_letter,
                        int32_t total, struct pnl_axis *axis);
