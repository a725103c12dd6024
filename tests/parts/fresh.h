// fresh.h: makes the Verilated benches of this folder, for its C++ files.
#pragma once
#include <cstdlib>
#include <memory>
#include <string>
#include <unistd.h>

#include "verilated.h"

template <class Top> struct Held {
    VerilatedContext context;
    std::unique_ptr<Top> top;

    Held()
    {
        context.threads(1);
    }

    ~Held()
    {
        Verilated::threadContextp(&context);
#if VM_COVERAGE
        if (const char *folder = std::getenv("PANELSIM_COVERAGE")) {
            std::string path = std::string(folder) + "/XXXXXX";
            ::close(mkstemp(&path[0]));
            context.coveragep()->write(path.c_str());
        }
#endif
    }
};

// A bench whose registers start at random values from `seed`. It replaces the last of its kind, but
// for one that counts coverage: that is used again, and written at exit.
template <class Top> Top &fresh(int seed)
{
    static Held<Top> held;
    Verilated::threadContextp(&held.context);
    if (!VM_COVERAGE || !held.top) {
        held.top.reset();
        held.context.randReset(2);
        held.context.randSeed(seed);
        held.top = std::make_unique<Top>(&held.context);
    }
    return *held.top;
}
