/* fifo_core.h: asynchronous FIFO with first-word fall-through, twin of fifo_core.sv. */
#pragma once
#include "gray_count.h"

#define PNL_FIFO_DEPTH 64

struct pnl_fifo_entry {
    uint32_t lanes[4];
};

/* One side's inputs. They are bit-fields so that the struct is passed in a register. */
struct pnl_fifo_port {
    bool edge : 1; /* Its clock rises. */
    bool rst : 1, enable : 1;
};

/* One field per register; zero is reset. */
struct pnl_fifo_core {
    struct pnl_fifo_entry memory[PNL_FIFO_DEPTH], head;
    struct pnl_gray_count written, taken;
    bool overflow, underflow;
};

/* The oldest entry, or zeros when the reading side sees none. */
struct pnl_fifo_entry pnl_fifo_core_data(const struct pnl_fifo_core *fifo);

/* A rising edge of either clock, or of both together. */
void pnl_fifo_core_tick(struct pnl_fifo_core *fifo, struct pnl_fifo_port write,
                        struct pnl_fifo_port read, const struct pnl_fifo_entry *data);
