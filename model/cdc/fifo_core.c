#include "fifo_core.h"

enum { POINTER_MASK = 2 * PNL_FIFO_DEPTH - 1 };

static bool looks_empty(const struct pnl_fifo_core *fifo)
{
    return fifo->taken.count == fifo->written.far;
}

struct pnl_fifo_entry pnl_fifo_core_data(const struct pnl_fifo_core *fifo)
{
    return looks_empty(fifo) ? (struct pnl_fifo_entry){{0}} : fifo->head;
}

void pnl_fifo_core_tick(struct pnl_fifo_core *fifo, struct pnl_fifo_port write,
                        struct pnl_fifo_port read, const struct pnl_fifo_entry *data)
{
    const bool empty = looks_empty(fifo);
    const bool full = ((fifo->written.count - fifo->taken.far) & POINTER_MASK) == PNL_FIFO_DEPTH;
    if (write.edge)
        pnl_gray_count_far_tick(&fifo->taken, write.rst);
    if (read.edge) {
        const bool takes = read.enable && !empty;
        pnl_gray_count_far_tick(&fifo->written, read.rst);
        fifo->head = fifo->memory[(fifo->taken.count + takes) % PNL_FIFO_DEPTH];
        fifo->underflow = !read.rst && (fifo->underflow || (read.enable && empty));
        pnl_gray_count_tick(&fifo->taken, read.rst, takes, POINTER_MASK);
    }
    if (write.edge) {
        const bool stores = write.enable && !full;
        if (stores)
            fifo->memory[fifo->written.count % PNL_FIFO_DEPTH] = *data;
        fifo->overflow = !write.rst && (fifo->overflow || (write.enable && full));
        pnl_gray_count_tick(&fifo->written, write.rst, stores, POINTER_MASK);
    }
}
