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
        // New settings may have moved the link's pins since the last edge.
        const bool link_rises_first = schedule->pair.lead == 0 && schedule->link_edges % 2 == 0;
        if (!link_rises_first &&
            changes(capture->held[LINK_DOMAIN], &run.root->link_pins_o[0], link_words))
            capture->on_stray(capture, LINK_DOMAIN, PIXEL_EDGE, &run.root->link_pins_o[0]);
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

    // Evaluates, and checks the pins of a clock that does not rise. False if finish_and_watch()
    // must follow. Where the compiler sees that the logic does not write those pins, the check is
    // free.
    __attribute__((always_inline)) static bool try_edge(RootOf<Top> *root, unsigned edges)
    {
        uint64_t pixel_pins[SHIM_WORDS], link_pins[link_words];
        for (unsigned i = 0; i < SHIM_WORDS; i++)
            pixel_pins[i] = root->pixel_pins_o[i];
        for (unsigned i = 0; i < link_words; i++)
            link_pins[i] = root->link_pins_o[i];
        const bool rises = pixel_rises(edges) || link_rises(edges);
        assume_settled(root);
        if (rises)
            clear_nonblocking(root); // As they are; the compiler cannot know.
        set_clocks(root, edges);
        return (try_without_logic(root) || (rises && try_one_round(root))) &&
               (pixel_rises(edges) || !changes(pixel_pins, &root->pixel_pins_o[0], SHIM_WORDS)) &&
               (link_rises(edges) || !changes(link_pins, &root->link_pins_o[0], link_words));
    }

    // A copy of just the logic that these edges run.
    template <unsigned edges>
    __attribute__((noinline, flatten)) static bool try_rise(RootOf<Top> *root)
    {
        return try_edge(root, edges);
    }

    __attribute__((always_inline)) static bool try_any(RootOf<Top> *root, unsigned edges)
    {
        constexpr unsigned link = LINK_EDGE | LINK_HIGH, pixel = PIXEL_EDGE | PIXEL_HIGH;
        // eDP's clocks seldom rise together, and its logic is large.
        if constexpr (link_words == 1)
            if (edges == (pixel | link))
                return try_rise<pixel | link>(root);
        if (!(edges & PIXEL_EDGE) && link_rises(edges))
            return try_rise<link>(root);
        if (!(edges & LINK_EDGE) && pixel_rises(edges))
            return try_rise<pixel>(root);
        if (!pixel_rises(edges) && !link_rises(edges))
            return try_edge(root, edges);
        set_clocks(root, edges);
        find_triggers(root);
        return false;
    }

    __attribute__((always_inline)) static void edge(void *context, unsigned edges)
    {
        const Run &run = *static_cast<Run *>(context);
        RootOf<Top> *const root = run.root;
        if constexpr (!is_stepped<Top>) {
            set_clocks(root, edges);
            evaluate(run.top);
            watch(root, run.capture, edges);
        } else if (VL_LIKELY(try_any(root, edges))) {
            if (link_rises(edges))
                store(run.capture, LINK_DOMAIN, &root->link_pins_o[0], link_words);
            if (pixel_rises(edges))
                store(run.capture, PIXEL_DOMAIN, &root->pixel_pins_o[0], SHIM_WORDS);
        } else {
            finish_and_watch(root, run.capture, edges);
        }
        if (pixel_rises(edges) && run.capture->next_input)
            root->input_i = run.capture->next_input(run.capture, root->pixel_pins_o[1]);
    }
};
