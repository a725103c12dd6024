/* types.h: the virtual panel's setup, status and verdict. */
#pragma once
#include "base/clock.h"
#include "findings/code_set.h"
#include "findings/unchecked.h"
#include "history.h"
#include "panel/panel.h"
#include "picture/content.h"

#define PNL_UNKNOWN INT32_MIN

/* A number that could not be measured is PNL_UNKNOWN. A sync that overlaps DE has a negative
 * porch. */
struct pnl_measured_axis {
    int32_t active, front, sync, back, total;
    enum pnl_polarity polarity;
    int64_t active_ps, total_ps, sync_ps; /* When each was first measured. */
};

struct pnl_measured {
    int64_t clock_hz;       /* The pixel clock, even on a dual link; 0 if unknown. */
    int64_t clock_error_hz; /* What the resolution of the times can add to that. */
    struct pnl_measured_axis h, v;
    int32_t vs_phase;
    enum pnl_polarity de_polarity;
};

/* The modes that a signal may have: the named one, or all of the panel's. */
struct pnl_modes {
    const struct pnl_mode *items;
    unsigned count;
};

/* Called for each whole frame. The picture is valid during the call. */
typedef void pnl_frame_fn(void *context, uint64_t index, const struct pnl_picture *frame,
                          uint32_t crc);

struct pnl_power_monitor;
struct pnl_power_verdict;

/* What the lanes of an eDP link carry, to compare with what was negotiated. */
struct pnl_edp_observed {
    int64_t active_ps; /* When they last carried training or framed symbols; 0 for never. */
    uint64_t patterns; /* Windows with a training pattern so far. */
    unsigned lanes;    /* 0 until the stream has been descrambled. */
    bool enhanced, alternate_seed;
    int64_t video_hz;    /* The symbol rate when video last ran; 0 without times. */
    int64_t spread_ppm;  /* From the slowest rate to the fastest. */
    int64_t vsc_lead_ps; /* From the last packet that began self refresh to the next frame; or 0. */
};

/* The results of the AUX negotiation that the receiver uses. */
struct pnl_edp_negotiated {
    bool agreed;                   /* Lanes and framing are currently set. */
    bool ever_agreed, seed_agreed; /* They were set at some time; so was the seed. */
    bool variable;                 /* The panel is to ignore the MSA's timing. */
};

/* What the link's receiver knows at the moment. */
struct pnl_link_status {
    bool video;
    bool no_video_flag; /* eDP: the source has said that there is none. */
    int64_t video_since_ps, last_line_ps;
    uint64_t frames_begun;
    uint32_t frame_crc;        /* The CRC of the last whole frame. */
    unsigned training_pattern; /* The pattern on all lanes, or 0. */
    int64_t symbol_hz;         /* The rate at which it is sent. */
    uint64_t vsc_packets;
    bool vsc_active; /* The last one asked for self refresh. */
    struct pnl_edp_observed edp;
};

/* Pointers must stay valid for the life of the virtual panel. */
struct pnl_vpanel_setup {
    struct pnl_link link;              /* What the pins carry. On eDP, the MSA gives the depth. */
    struct pnl_link_request required;  /* eDP: the settings that the panel requires. */
    const struct pnl_panel *panel;     /* If NULL, only check the stream for consistency. */
    const struct pnl_mode *mode;       /* NULL: whichever of the panel's modes is nearest. */
    const struct pnl_content *content; /* The picture to expect, or NULL. */
    struct pnl_sent_depth sent;        /* Bits that were not sent are not compared. */
    bool no_hs, no_vs, no_colour;      /* Parallel: these pins are not connected. */
    bool no_de; /* Parallel: DE is generated from the syncs, so porches are not checked. */
    unsigned colour_bits[3]; /* Bits of R, G or B if fewer than the link has; else 0. */
    bool second_clock;       /* Dual LVDS: the second link has a clock lane too. */
    bool starts_with_frame;  /* The first DE is known to begin a frame. */
    bool strict;             /* Warnings fail too. */
    bool partial;            /* Less than a whole frame can pass. */
    bool diagnose_all;       /* No fault ends the search for others, as it may be waived. */
    bool untimed;            /* The times are synthetic, so rates cannot be measured. */
    int64_t period_slack_ps; /* The error that rounding can add to a period. */
    uint64_t most_frames;    /* Later pictures are ignored; 0 for no limit. */
    bool ends_with_frames;   /* So is all else on the link after those frames. */
    bool panel_is_parallel;  /* These parallel pins are the panel's, and feed no transmitter. */
    bool is_capture;         /* The source was running before the samples begin. */
    /* If not NULL, it is told when training and video start and end. */
    struct pnl_power_monitor *power;
    const struct pnl_edp_negotiated *negotiated; /* May be NULL. */
    bool variable_refresh;                       /* Allow it even if it was not negotiated. */
    pnl_frame_fn *on_frame;
    void *context;
};

static inline struct pnl_modes pnl_setup_modes(const struct pnl_vpanel_setup *setup)
{
    return setup->mode || !setup->panel
               ? (struct pnl_modes){setup->mode, setup->mode != NULL}
               : (struct pnl_modes){setup->panel->modes, setup->panel->mode_count};
}

/* The severity of a fault on HS or VS. */
static inline enum pnl_severity pnl_sync_severity(const struct pnl_vpanel_setup *setup)
{
    return setup->panel && setup->panel->de_only ? PNL_WARNING : PNL_ERROR;
}

/* The first frame, or part of one, that differs from the expected picture. */
struct pnl_difference {
    struct pnl_picture expected, received; /* Both have the same size. */
    int32_t top;                           /* The frame line that they start at. */
    bool whole;
    uint64_t frame; /* Its index, if whole. */
};

/* For serial LVDS: each data lane's worst edge, relative to its clock lane. Late is positive. */
struct pnl_skew {
    unsigned lane_count, lanes_per_link; /* 0 where it was not measured. */
    int64_t bit_ps, budget_ps, lane_ps[2 * PNL_LVDS_MAX_LANES];
    bool lane_moved[2 * PNL_LVDS_MAX_LANES];
};

/* Findings that follow from another one. */
struct pnl_consequences {
    struct pnl_findings findings;
    /* The index of each one's cause in the verdict's findings. */
    uint8_t cause[PNL_COUNT(((struct pnl_findings *)0)->items)];
};

struct pnl_verdict {
    bool passed;
    enum pnl_severity fails_from;
    struct pnl_code_set waived;  /* The codes that occur, and do not fail the run. */
    bool saw_video;              /* A whole frame, or as much as a partial run needs. */
    bool incomplete;             /* A part of the run was not judged, so it cannot pass. */
    struct pnl_limits limits;    /* The panel's. */
    struct pnl_link link;        /* As found. */
    const struct pnl_mode *mode; /* The one judged against, or NULL. */
    struct pnl_measured timing;
    uint64_t frames;
    int64_t judged_to_ps;         /* Where `most_frames` ended the judging, or PNL_NEVER. */
    int64_t mvid, nvid;           /* eDP: from the last MSA; else 0. */
    struct pnl_findings findings; /* The causes. */
    struct pnl_consequences consequences;
    struct pnl_unchecked unchecked;
    struct pnl_timeline timeline;
    struct pnl_skew skew;
    const struct pnl_power_verdict *power;   /* NULL where no power pins were seen. */
    const struct pnl_difference *difference; /* NULL for none. It belongs to the virtual panel. */
};

/* LVDS pins as one number: bit n is lane n, and the second link is 8 bits higher. */
#define PNL_LVDS_CLOCK 0x20U
#define PNL_LVDS_SECOND_LINK 8

/* For `unknown` arguments: the pins that are x or z. LVDS uses the bits above; eDP, bit n for
 * lane n. */
enum { PNL_PIN_DE = 1, PNL_PIN_HS = 2, PNL_PIN_VS = 4, PNL_PIN_CLOCK = 8, PNL_PIN_COLOUR = 16 };
