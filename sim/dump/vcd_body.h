/* vcd_body.h: follows some signals through a VCD's value changes, and passes over all others. */
#pragma once
#include "vcd_header.h"

/* Up to 64 watched bits, or a real. */
struct channel {
    uint64_t value, unknown; /* A bit that is x or z has the value 0. */
    double real;
    bool changed;
};

struct vcd_body {
    struct input *input;
    uint64_t unit_fs;
    struct channel *channels;
    uint32_t *changed; /* The channels that changed in this time step. */
    size_t changed_count;
    int64_t time_ps;
    bool dumping; /* False between $dumpoff and $dumpon. */
    /* Called after each time step that changed a channel or `dumping`. */
    void (*on_step)(void *context, const struct vcd_body *body);
    void *context;

    struct watch *watches;
    size_t watch_count;
    uint32_t by_character[128]; /* The first watch of a one-character code, plus one. */
    struct key_map by_key;
    const char *timestamp; /* Not yet worked out, since most steps concern no channel. */
    bool in_comment, step_due;
};

void vcd_body_init(struct vcd_body *body, struct input *input, const struct vcd_header *header,
                   size_t channel_count);
void vcd_body_free(struct vcd_body *body);

/* The tap's bits go to the channel from bit `shift` up, and start as unknown. */
void vcd_body_watch(struct vcd_body *body, struct tap tap, size_t channel, unsigned shift);

/* Reads one chunk. `more` is false after the last. */
bool vcd_body_read(struct vcd_body *body, bool *more, struct pnl_error *error);
