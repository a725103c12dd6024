// shim_run.h: clocks a transmitter's bench and captures its pins, for shim.cpp alone.
#pragma once
#include "shim.h"
#include "shim_eval.h"

// `link_words` is how many words of link pins are in use.
template <class Top, unsigned link_words> class Run
{
  public:
    static void clocks(Top &top, schedule *schedule, size_t count, shim_capture *capture)
    {
        Run run = {top, top.rootp, capture};
        walk_edges(schedule, count, edge, &run);
    }

    Top &top;
    RootOf<Top> *const root;
    shim_capture *const capture;

  private:
    static void store(shim_capture *capture, domain domain, const uint64_t *pins, unsigned words)
    {
        uint64_t *const out = capture->out[domain];
        for (unsigned i = 0; i < words; i++)
            out[i] = capture->held[domain][i] = pins[i];
        capture->out[domain] = out + words;
        // The other core read this memory last.
        __builtin_prefetch(out + SHIM_SPARE_WORDS, 1);
    }

    static void set_clocks(RootOf<Top> *root, unsigned edges)
    {
        if (edges & PIXEL_EDGE)
            root->pix_clk_i = (edges & PIXEL_HIGH) != 0;
        if (edges & LINK_EDGE)
            root->link_clk_i = (edges & LINK_HIGH) != 0;
    }

    static uint64_t changes(const uint64_t *before, const uint64_t *pins, unsigned words)
    {
        uint64_t changed = 0;
        for (unsigned i = 0; i < words; i++)
            changed |= before[i] ^ pins[i];
        return changed;
    }

    // After a rising edge the outputs go to the block, to be compared with the model's. After any
    // other edge the model's are unchanged, so they are compared with what they were.
    __attribute__((always_inline)) static void watch(RootOf<Top> *root, shim_capture *capture,
                                                     unsigned edges)
    {
        if (link_rises(edges))
            store(capture, LINK_DOMAIN, &root->link_pins_o[0], link_words);
        else if (VL_UNLIKELY(
                     changes(capture->held[LINK_DOMAIN], &root->link_pins_o[0], link_words)))
            capture->on_stray(capture, LINK_DOMAIN, edges, &root->link_pins_o[0]);
        if (pixel_rises(edges))
            store(capture, PIXEL_DOMAIN, &root->pixel_pins_o[0], SHIM_WORDS);
        else if (VL_UNLIKELY(
                     changes(capture->held[PIXEL_DOMAIN], &root->pixel_pins_o[0], SHIM_WORDS)))
            capture->on_stray(capture, PIXEL_DOMAIN, edges, &root->pixel_pins_o[0]);
    }

    __attribute__((noinline)) static void finish_and_watch(RootOf<Top> *root, shim_capture *capture,
                                                           unsigned edges)
    {
        if (root->__VactTriggered.any())
            run_triggered(root);
        watch(root, capture, edges);
    }

    // An edge with no logic, or that of the link clock alone. False if it takes finish_and_watch().
    // Where the compiler sees that the logic writes no other pins, their check costs nothing.
    __attribute__((always_inline)) static bool try_edge(RootOf<Top> *root, unsigned edges)
    {
        uint64_t pixel_pins[SHIM_WORDS], link_pins[link_words];
        for (unsigned i = 0; i < SHIM_WORDS; i++)
            pixel_pins[i] = root->pixel_pins_o[i];
        for (unsigned i = 0; i < link_words; i++)
            link_pins[i] = root->link_pins_o[i];
        assume_settled(root);
        if (link_rises(edges))
            clear_nonblocking(root); // As they are; the compiler cannot know.
        set_clocks(root, edges);
        return (try_without_logic(root) || (link_rises(edges) && try_one_round(root))) &&
               !changes(pixel_pins, &root->pixel_pins_o[0], SHIM_WORDS) &&
               (link_rises(edges) || !changes(link_pins, &root->link_pins_o[0], link_words));
    }

    __attribute__((noinline, flatten)) static bool try_link_rise(RootOf<Top> *root)
    {
        return try_edge(root, LINK_EDGE | LINK_HIGH);
    }

    __attribute__((always_inline)) static void edge(void *context, unsigned edges)
    {
        Run &run = *static_cast<Run *>(context);
        if constexpr (is_stepped<Top>) {
            if (!(edges & PIXEL_EDGE) && link_rises(edges) && link_words == 1) {
                if (VL_LIKELY(try_link_rise(run.root)))
                    return store(run.capture, LINK_DOMAIN, &run.root->link_pins_o[0], link_words);
                return finish_and_watch(run.root, run.capture, edges);
            }
            if (!pixel_rises(edges) && !link_rises(edges)) {
                if (VL_UNLIKELY(!try_edge(run.root, edges)))
                    finish_and_watch(run.root, run.capture, edges);
                return;
            }
        }
        set_clocks(run.root, edges);
        evaluate(run.top);
        watch(run.root, run.capture, edges);
        if (pixel_rises(edges) && run.capture->next_input)
            run.root->input_i = run.capture->next_input(run.capture, run.root->pixel_pins_o[1]);
    }
};
