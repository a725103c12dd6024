/* types.h: what the virtual panel is told, and what it finds. */
#pragma once
#include "base/clock.h"
#include "findings/unchecked.h"
#include "panel/panel.h"
#include "picture/content.h"

#define PNL_UNKNOWN INT32_MIN

/* Each number is PNL_UNKNOWN where the pins do not tell. A sync that overlaps DE has a negative
 * porch. */
struct pnl_measured_axis {
    int32_t active, front, sync, back, total;
    enum pnl_polarity polarity;
    int64_t active_ps, total_ps, sync_ps; /* When each was first measured. */
};

struct pnl_measured {
    int64_t clock_hz; /* Of pixels, also on a dual link; 0 where unknown. */
    struct pnl_measured_axis h, v;
    int32_t vs_phase;
    enum pnl_polarity de_polarity;
};

/* Called for each whole frame. The picture is valid during the call. */
typedef void pnl_frame_fn(void *context, uint64_t index, const struct pnl_picture *frame,
                          uint32_t crc);

struct pnl_power_monitor;
struct pnl_power_verdict;

/* What the link's receiver knows at the moment. */
struct pnl_link_status {
    bool video;
    bool no_video_flag; /* eDP: the source has said that there is none. */
    int64_t video_since_ps, last_line_ps;
    uint64_t frames_begun;
    uint32_t frame_crc;        /* Of the last whole one. */
    unsigned training_pattern; /* That all lanes carry, or 0 ... */
    int64_t symbol_hz;         /* ... and at what rate. */
    uint64_t vsc_packets;
    bool vsc_active; /* The last one asked for self refresh. */
};

/* What is pointed to must outlive the virtual panel. */
struct pnl_vpanel_setup {
    struct pnl_link link;              /* What the pins carry. An eDP stream tells its own depth. */
    struct pnl_link_request required;  /* eDP: the settings that the panel insists on. */
    const struct pnl_panel *panel;     /* NULL: judge only what the stream itself contradicts. */
    const struct pnl_mode *mode;       /* NULL: whichever of the panel's modes is nearest. */
    const struct pnl_content *content; /* The picture to expect, or NULL. */
    bool no_hs, no_vs, no_colour;      /* Parallel: these pins are not connected. */
    bool second_clock;                 /* Dual LVDS: the second link has a clock lane too. */
    bool starts_with_frame;            /* The first DE is known to begin a frame. */
    bool strict;                       /* Warnings fail too. */
    bool partial;                      /* Less than a whole frame can pass. */
    int64_t period_slack_ps;           /* By which rounding may bend the time between two edges. */
    uint64_t most_frames;              /* Later frames are ignored; 0 for no limit. */
    struct pnl_power_monitor
        *power; /* If not NULL, it is told when training and video start and end. */
    pnl_frame_fn *on_frame;
    void *context;
};

struct pnl_verdict {
    bool passed;
    enum pnl_severity fails_from;
    struct pnl_link link;        /* As found. */
    const struct pnl_mode *mode; /* The one judged against, or NULL. */
    struct pnl_measured timing;
    uint64_t frames;
    int64_t mvid, nvid; /* eDP: from the last MSA; else 0. */
    struct pnl_findings findings;
    struct pnl_unchecked unchecked;
    const struct pnl_power_verdict *power; /* NULL where no power pins were seen. */
    /* The first frame that differs from the expected picture, with the differences in red; else
     * NULL. It belongs to the virtual panel. */
    const struct pnl_picture *difference;
};

/* LVDS pins as one number: bit n is lane n, and the second link is 8 bits higher. */
#define PNL_LVDS_CLOCK 0x20U
#define PNL_LVDS_SECOND_LINK 8

/* For `unknown` arguments: the pins that are x or z. LVDS uses the bits above; eDP, bit n for
 * lane n. */
enum { PNL_PIN_DE = 1, PNL_PIN_HS = 2, PNL_PIN_VS = 4, PNL_PIN_CLOCK = 8, PNL_PIN_COLOUR = 16 };
