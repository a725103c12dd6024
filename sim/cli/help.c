#include "help.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"

static const char overview[] =
    "panelsim: will this signal light this panel, and if not, why?\n\n"
    "usage: panelsim COMMAND [OPTION]...\n\n"
    "  list             name the built-in panels\n"
    "  info PANEL       show a panel's modes, limits and link budget\n"
    "  sim PANEL        co-simulate model and RTL, and judge the pins\n"
    "  waves PANEL      open that run in GTKWave\n"
    "  bringup PANEL    co-simulate power, backlight, EDID, training and self refresh\n"
    "  check FILE       judge a dump of your own design\n"
    "  vectors PANEL    write a stream that $readmemh loads\n"
    "  export PANEL     write the panel in another format\n"
    "  regress          hold model and RTL against the golden vectors\n\n"
    "PANEL is a built-in name, a modeline in quotes, WIDTHxHEIGHT@HZ[R], or a file\n"
    "(panel file, EDID in any form, devicetree). 'panelsim COMMAND --help' lists\n"
    "the options; 'panelsim --version' gives the release.\n\n"
    "Exit status: 0 passed; 1 failed; 2 bad input, or a file could not be written.\n\n"
    "examples:\n"
    "  panelsim sim edid.txt --image photo.png\n"
    "  panelsim sim 1280x800@60R --dut my_tx.sv\n"
    "  panelsim check run.vcd.gz --panel 1920x1080@60R --pattern bars\n";

static const char panel_options[] =
    "\npanel and link:\n"
    "  --mode NAME      one that 'info' lists; default: the first\n"
    "  --pick N         the Nth EDID or timing node of a file that has several\n"
    "  --vs-phase N     clocks from the HS leading edge to the VS edges\n"
    "  --link KIND      parallel, lvds or edp\n"
    "  --bpc N          6, 8 or 10\n"
    "  --mapping NAME   jeida-18, jeida-24, vesa-24, jeida-30 or vesa-30\n"
    "  --mirror, --dual slot 6 first; two links (=off for the opposite)\n"
    "  --lanes N        1, 2 or 4\n"
    "  --rate NAME      rbr, hbr or hbr2\n"
    "  --tu N           symbols per transfer unit, 32 to 64\n"
    "  --framing NAME   default or enhanced\n"
    "  --assr on|off    the alternate scrambler seed\n"
    "  --mvid NAME      sync or measured\n";

static const char picture_options[] =
    "\npicture:\n"
    "  --pattern NAME   testcard (default), bars, grey-ramp, colour-ramp, checkerboard,\n"
    "                   border, walking-bit, noise[:SEED], solid[:RRGGBB] or moving\n"
    "  --image FILE     PNG or PPM\n";

#define JSON "  --json           one JSON object on standard output\n"
#define VERDICT                                                                                    \
    "  --strict         warnings fail too\n  --junit FILE     write the verdict as JUnit "         \
    "XML\n" JSON
#define CLOCKS                                                                                     \
    "  --ppm N          eDP: offset of the pixel clock\n"                                          \
    "  --phase DEGREES  eDP: lag of the link clock\n"                                              \
    "  --seed N         for the RTL's random start values\n"
#define RUN                                                                                        \
    "  --frames N       whole frames to run; default 2\n"                                          \
    "  --out DIR        default: waves/out/PANEL\n"                                                \
    "  --waves WHICH    window (default), full, none, or FROM:TO as in 1ms:1.2ms\n" CLOCKS
#define DUT                                                                                        \
    "\nyour own transmitter:\n"                                                                    \
    "  --dut FILE       build this Verilog in place of ours; repeat it for more files.\n"          \
    "                   Then --waves is none (default) or full\n"                                  \
    "  --stream NAME    eDP: judge edp10, the codes (default), or edp, bytes and K flags\n"        \
    "  --timeout TIME   simulated time to wait; default: two frames more, and 5ms\n"

static const struct page {
    const char *command, *usage, *options, *example;
    bool has_panel, has_picture;
} pages[] = {
    {"list", "", JSON, "--json", false, false},
    {"info", "PANEL", JSON, "/sys/class/drm/card0-eDP-1/edid", true, false},
    {"sim", "PANEL", RUN VERDICT DUT, "1280x800@60R --mapping vesa-24 --pattern noise --waves full",
     true, true},
    {"waves", "PANEL", RUN, "1280x800@60R", true, true},
    {"bringup", "PANEL",
     "  --delay NAME=TIME  use this time for one of the datasheet's intervals\n"
     "  --sink HOW,...   make the panel difficult: slow, defer[=N], fail=RATE, noisy=RATE,\n"
     "                   irq, unplug, mute, nack, no-hpd, bad-edid or stuck-psr\n"
     "  --pwm FREQUENCY  of the backlight, as in 1kHz; default: the panel's typical one\n"
     "  --duty PERCENT   as in 60%; it is kept within the panel's limits\n"
     "  --withdraw TIME  drop the request for the panel this long after VDD comes on\n"
     "  --seed N         for the RTL's random start values\n"
     "  --out DIR        default: waves/out/PANEL/bringup\n" VERDICT,
     "panel.ini --delay T5=100ms --sink slow", true, true},
    {"vectors", "PANEL --stream NAME -o FILE",
     "  --stream NAME    pixel, lvds, edp or edp10\n"
     "  --source NAME    model (default) or rtl\n"
     "  -o FILE          '-' is standard output; a name ending in .gz is compressed\n"
     "  --frames N       whole frames to write; default 1\n" CLOCKS JSON,
     "1280x800@60R --stream lvds -o golden.hex", true, true},
    {"check", "FILE",
     "  FILE is a VCD (plain or gzip), an FST, a vector stream, or '-' for standard input.\n"
     "  --panel PANEL    the panel to judge against; without it, only measure\n"
     "  --signal ROLE=NAME  a full path or its unique tail, as in d0=o_q[3]. Roles:\n"
     "                   parallel  clk de hs vs r g b rgb\n"
     "                   LVDS      clk d0..d4, clkb d0b..d4b\n"
     "                   eDP       clk lane0..lane3 k0..k3\n"
     "                   power     vdd vled pwm led_en hpd aux video\n"
     "  --edge NAME      the clock edge that samples: rising (default) or falling\n"
     "  --stream NAME    what a stream without a header is: pixel, lvds, edp or edp10\n"
     "  --frames N       judge the pictures of only the first N frames\n"
     "  --out DIR        default: waves/out/check-FILE\n" VERDICT,
     "run.vcd.gz --panel panel.dts --image expected.png", true, true},
    {"export", "PANEL --as FORMAT",
     "  --as FORMAT      panel, modeline, devicetree, edid, c, verilog or vhdl\n"
     "  -o FILE          default: standard output\n" JSON,
     "edid.txt --as verilog -o panel.vh", true, false},
    {"regress", "",
     "  --vectors DIR    default: ./vectors, else the installed ones\n"
     "  --only TEXT      just the cases whose name holds this\n"
     "  --shard I/N      just the Ith of N parts, from 1\n"
     "  --jobs N         cases at a time; default: one per core\n"
     "  --junit FILE     write the results as JUnit XML\n"
     "  --bless          rewrite the vectors, if model and RTL agree\n"
     "  --dry-run        with --bless: only show what would change\n" JSON,
     "--shard 1/4 --junit shard1.xml", false, false},
};

void help_print(const char *command)
{
    for (const struct page *page = pages; command && page < pages + PNL_COUNT(pages); page++)
        if (strcmp(page->command, command) == 0) {
            printf("usage: panelsim %s %s%s[OPTION]...\n\n%s%s%s\nexample:\n  panelsim %s %s\n",
                   command, page->usage, *page->usage ? " " : "", page->options,
                   page->has_picture ? picture_options : "", page->has_panel ? panel_options : "",
                   command, page->example);
            return;
        }
    fputs(overview, stdout);
}
