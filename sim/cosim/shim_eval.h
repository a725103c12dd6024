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

template <class Root> constexpr size_t trigger_count = sizeof(Root::__VactTriggered) / sizeof(bool);

template <class Root> inline void clear_nonblocking(Root *root)
{
    for (size_t i = 0; i < trigger_count<Root>; i++)
        root->__VnbaTriggered.at(i) = false;
}

// Tells the compiler that no input has changed since the last evaluation. It then knows which
// triggers the next change of an input can set, and drops the logic of all others.
template <class Root> inline void assume_settled(Root *root)
{
    find_triggers(root);
    if (root->__VactTriggered.any())
        __builtin_unreachable();
}

// Each try_ returns whether the evaluation is complete. If not, run_triggered() must follow.
template <class Root> inline bool try_without_logic(Root *root)
{
    find_triggers(root);
    return !root->__VactTriggered.any();
}

// Runs what has been triggered. Like eval(), it leaves no trigger set in the end.
template <class Root> inline bool try_one_round(Root *root)
{
    // One at a time: a wide load of flags that were just stored stalls the processor.
    for (size_t i = 0; i < trigger_count<Root>; i++)
        if (root->__VactTriggered.at(i))
            root->__VnbaTriggered.at(i) = true;
    run_active(root);
    if (!try_without_logic(root))
        return false;
    run_nonblocking(root);
    clear_nonblocking(root);
    return try_without_logic(root);
}

template <class Root> __attribute__((noinline)) void run_triggered(Root *root)
{
    while (!try_one_round(root))
        continue;
}

// Only after a first eval(), which sets the bench up.
template <class Top> inline void evaluate(Top &top)
{
    if constexpr (!is_stepped<Top>)
        top.eval_step();
    else if (!try_without_logic(top.rootp))
        run_triggered(top.rootp);
}
