// shim_batch.h: plays a batch of steps through the imports of clocks.svh, and captures the pins.
// Only shim_bench.h includes it.
#pragma once
#include "shim.h"
#include "verilated.h"

#define SHIM_IMPORT extern "C" __attribute__((always_inline, used)) inline

// After a rising edge, stores the pins in the block for comparison with the model. After any other
// edge, checks that they have not changed.
ALWAYS_INLINE void watch(shim_batch *batch, const uint8_t *step, bool rose, domain domain,
                         const uint64_t (&pins)[SHIM_WORDS], int words)
{
    uint64_t *const held = batch->held[domain];
    if (rose) {
        uint64_t *const out = batch->out[domain];
        for (int i = 0; i < words; i++)
            out[i] = held[i] = pins[i];
        batch->out[domain] = out + words;
        // This memory is still in the other core's cache.
        __builtin_prefetch(out + SHIM_SPARE_WORDS, 1);
        return;
    }
    uint64_t changed = 0;
    for (int i = 0; i < words; i++)
        changed |= held[i] ^ pins[i];
    if (__builtin_expect(changed != 0, 0) && *step & (PIXEL_EDGE | LINK_EDGE)) {
        const uint64_t seen[SHIM_WORDS] = {pins[0], pins[1], pins[2], pins[3]};
        batch->on_glitch(batch, domain, step, seen);
    }
}

ALWAYS_INLINE void watch_both(shim_batch *batch, const uint8_t *step,
                              const uint64_t (&pixel)[SHIM_WORDS],
                              const uint64_t (&link)[SHIM_WORDS], int link_words)
{
    const unsigned edges = *step;
    watch(batch, step, link_rises(edges), LINK_DOMAIN, link, link_words);
    watch(batch, step, pixel_rises(edges), PIXEL_DOMAIN, pixel, SHIM_WORDS);
}

// Gives the next levels, with the pixel clock's in bit 0 and the link clock's in bit 1.
SHIM_IMPORT int pnl_bench_step(void *handle, int link_words, long long pixel0, long long pixel1,
                               long long pixel2, long long pixel3, long long link0, long long link1,
                               long long link2, long long link3)
{
    auto *const batch = static_cast<shim_batch *>(handle);
    if (!batch) // Initial values can trigger a call before any batch.
        return 0;
    const uint8_t *const step = batch->step++;
    watch_both(batch, step - SHIM_LAG,
               {uint64_t(pixel0), uint64_t(pixel1), uint64_t(pixel2), uint64_t(pixel3)},
               {uint64_t(link0), uint64_t(link1), uint64_t(link2), uint64_t(link3)}, link_words);
    return *step / PIXEL_HIGH;
}

SHIM_IMPORT int pnl_bench_pixel(void *handle, long long position)
{
    auto *const batch = static_cast<shim_batch *>(handle);
    return batch && batch->pixel_at ? int(batch->pixel_at(batch, uint64_t(position))) : 0;
}

// Flattening merges Verilator's scheduler, the logic and the imports into one loop. It is slow to
// compile, so benches that only tests use skip it.
template <class Top>
#ifdef PNL_FLATTEN
__attribute__((flatten))
#endif
void play(Top &top, shim_batch *batch)
{
    top.batch_i = reinterpret_cast<uintptr_t>(batch);
    top.start_i = !top.start_i;
    top.eval();
    top.batch_i = 0;
    if (batch->step <= batch->end)
        VL_FATAL_MT(__FILE__, __LINE__, "", "the bench stopped in the middle of a batch");
    // No step follows the last edge, so capture its pins here.
    const uint64_t *const pixel = &top.pixel_pins_o[0], *const link = &top.link_pins_o[0];
    watch_both(batch, batch->end - 1, {pixel[0], pixel[1], pixel[2], pixel[3]},
               {link[0], link[1], link[2], link[3]}, batch->link_words);
}
