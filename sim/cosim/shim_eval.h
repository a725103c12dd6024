// shim_eval.h: evaluates a Verilated bench, for shim.cpp alone.
//
// In Verilator 5.006, the loops of eval() take longer than the logic of a bit clock. For that
// version, the functions below make the same calls as those loops do, in a form that the compiler
// can cut down. Any other version, and any bench with logic on its inputs, gets eval() itself.
#pragma once
#include <type_traits>

#include "verilated.h"

template <class Root, class = void> constexpr bool has_input_logic = false;
template <class Root>
constexpr bool has_input_logic<Root, std::void_t<decltype(Root::__VicoTriggered)>> = true;

template <class Top> using RootOf = std::remove_pointer_t<decltype(Top::rootp)>;

template <class Top>
constexpr bool is_stepped = VERILATOR_VERSION_INTEGER == 5006000 && !has_input_logic<RootOf<Top>>;

// The parts of eval(), which Verilator names after the bench.
template <class Root> void find_triggers(Root *root);
template <class Root> void run_active(Root *root);
template <class Root> void run_nonblocking(Root *root);

#if VERILATOR_VERSION_INTEGER == 5006000
#define SHIM_PART(Top, part, name)                                                                 \
    void Top##___024root___eval_##name(Top##___024root *);                                         \
    template <> inline void part(Top##___024root *root)                                            \
    {                                                                                              \
        Top##___024root___eval_##name(root);                                                       \
    }
#define SHIM_PARTS(Top)                                                                            \
    SHIM_PART(Top, find_triggers, triggers__act)                                                   \
    SHIM_PART(Top, run_active, act) SHIM_PART(Top, run_nonblocking, nba)
#else
#define SHIM_PARTS(Top)
#endif

// A trigger is a bool.
template <class Root> constexpr size_t trigger_count = sizeof(Root::__VactTriggered);

// Runs what has been triggered, and what that triggers in turn. Like eval(), it leaves no trigger
// set.
template <class Root> __attribute__((noinline, flatten)) void run_triggered(Root *root)
{
    do {
        do {
            // One at a time: a wide load of flags that were just stored stalls the processor.
            for (size_t i = 0; i < trigger_count<Root>; i++)
                if (root->__VactTriggered.at(i))
                    root->__VnbaTriggered.at(i) = true;
            run_active(root);
            find_triggers(root);
        } while (root->__VactTriggered.any());
        run_nonblocking(root);
        root->__VnbaTriggered.clear();
        find_triggers(root);
    } while (root->__VactTriggered.any());
}

// Tells the compiler that no input has changed since the last evaluation.
template <class Root> inline void assume_settled(Root *root)
{
    find_triggers(root);
    if (root->__VactTriggered.any())
        __builtin_unreachable();
}

// These two do all of an evaluation, or return false; run_triggered() must then follow.
template <class Root> inline bool try_without_logic(Root *root)
{
    find_triggers(root);
    return !root->__VactTriggered.any();
}

// The last trigger is that of the link clock.
template <class Root> inline bool try_last_trigger(Root *root)
{
    constexpr size_t last = trigger_count<Root> - 1;
    find_triggers(root);
    for (size_t i = 0; i <= last; i++)
        if (root->__VactTriggered.at(i) != (i == last))
            return !root->__VactTriggered.any();
    for (size_t i = 0; i <= last; i++)
        root->__VnbaTriggered.at(i) = i == last;
    run_active(root);
    if (!try_without_logic(root))
        return false;
    run_nonblocking(root);
    root->__VnbaTriggered.clear();
    return try_without_logic(root);
}

// Only after a first eval(), which sets the bench up.
template <class Top> inline void evaluate(Top &top)
{
    if constexpr (!is_stepped<Top>)
        top.eval_step();
    else if (!try_without_logic(top.rootp))
        run_triggered(top.rootp);
}
