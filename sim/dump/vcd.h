/* vcd.h: what the two halves of the VCD reader share. */
#pragma once
#include "dump.h"

/* What the definitions say of the changes that follow. */
struct vcd_layout {
    uint64_t tick_fs;
    /* Vivado's ILA: the codes of _WINDOW, which toggles with each window, and of _GAP; else 0. */
    uint64_t window_id, gap_id;
};

/* Reads up to the end of the definitions. With a NULL dump, it only passes over them. */
bool vcd_read_header(struct input *input, struct dump *dump, struct vcd_layout *layout,
                     struct pnl_error *error);
