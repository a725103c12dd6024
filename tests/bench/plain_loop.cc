// plain_loop.cc: the least that shows plain_vga.v: it clocks the design and keeps each frame.
#include <cstdio>
#include <cstdlib>

#include "Vplain_vga.h"

static uint32_t frame[640 * 480];

int main(int, char **argv)
{
    Vplain_vga top;
    const long clocks = 800L * 525 * atol(argv[1]);
    unsigned at = 0;
    for (long n = 0; n < clocks; n++) {
        top.rst = n < 2;
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
        if (top.de)
            frame[at++] = top.red << 20 | top.green << 12 | top.blue << 4;
        if (!top.vsync)
            at = 0;
    }
    printf("%x\n", frame[640 * 240 + 320]);
}
