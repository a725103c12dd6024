#include "commands.h"

#include <string.h>

#define RUN_GROUPS                                                                                 \
    (PANEL_GROUPS | PICTURE_GROUPS | PNL_GROUP(FRAMES) | PNL_GROUP(CLOCKS) | PNL_GROUP(SEED))
#define WAVES_GROUPS (PNL_GROUP(WAVES) | PNL_GROUP(WAVES_FORMAT))
#define DUT_GROUPS (PNL_GROUP(DUT) | PNL_GROUP(PINS) | PNL_GROUP(STREAM))

static const struct command commands[] = {
    {"list", "[WORD]", command_list, PNL_GROUP(LIST) | PNL_GROUP(JSON),
     "name the built-in panels, or search all", "",
     "WORD is part of a name, a maker, a size such as 800x480, or a link.", "g121"},
    {"info", "PANEL", command_info, PANEL_GROUPS | PNL_GROUP(JSON),
     "show a panel's modes, limits and link budget", "", "", "/sys/class/drm/card0-eDP-1/edid"},
    {"sim", "[PANEL]", command_sim,
     RUN_GROUPS | REPORT_GROUPS | PNL_GROUP(CONFIG) | WAVES_GROUPS | PNL_GROUP(SPREAD) |
         PNL_GROUP(VRR) | DUT_GROUPS,
     "co-simulate model and RTL, and judge the pins", "",
     "It runs two frames unless told otherwise. Only --dut goes without a PANEL, and then\n"
     "only measures.",
     "1280x800@60R --mapping vesa-24 --pattern noise --waves full"},
    {"waves", "[PANEL]", command_waves,
     RUN_GROUPS | DUT_GROUPS | PNL_GROUP(OUT) | WAVES_GROUPS | PNL_GROUP(SPREAD) | PNL_GROUP(VRR),
     "open that run in GTKWave", "", "Only --dut goes without a PANEL.", "1280x800@60R"},
    {"bringup", "PANEL", command_bringup,
     PANEL_GROUPS | PICTURE_GROUPS | REPORT_GROUPS | PNL_GROUP(CONFIG) | PNL_GROUP(SEED) |
         PNL_GROUP(BRINGUP) | PNL_GROUP(WAVES_FORMAT) | PNL_GROUP(DPCD) | PNL_GROUP(SPREAD) |
         PNL_GROUP(VRR),
     "co-simulate power, backlight, EDID, training and self refresh", "", "",
     "panel.ini --delay T5=100ms --sink slow"},
    {"check", "FILE", command_check,
     PANEL_GROUPS | PICTURE_GROUPS | REPORT_GROUPS | PNL_GROUP(CONFIG) | PNL_GROUP(FRAMES) |
         PNL_GROUP(STREAM) | PNL_GROUP(CHECK) | PNL_GROUP(DPCD) | PNL_GROUP(VRR) |
         PNL_GROUP(PARTIAL) | PNL_GROUP(PINS),
     "judge a dump of your own design", "",
     "FILE is a VCD, an FST, a logic analyser's capture (CSV, .sr, .ila) or a vector stream.\n"
     "It may be in gzip; '-' is standard input.",
     "run.vcd.gz --panel panel.dts --image expected.png"},
    {"explain", "[CODE]", command_explain, PNL_GROUP(JSON), "give a finding's cause and usual fix",
     "", "Without a code, it lists them all.", "h-total"},
    {"vectors", "PANEL", command_vectors,
     RUN_GROUPS | PNL_GROUP(STREAM) | PNL_GROUP(SOURCE) | PNL_GROUP(OUTPUT) | PNL_GROUP(JSON),
     "write a stream that $readmemh loads", "--stream NAME -o FILE",
     "It writes one frame unless told otherwise. A name ending in .gz is compressed.",
     "1280x800@60R --stream lvds -o golden.hex"},
    {"export", "PANEL", command_export,
     PANEL_GROUPS | PNL_GROUP(EXPORT) | PNL_GROUP(OUTPUT) | PNL_GROUP(JSON),
     "write the panel in another format", "--as FORMAT",
     "It writes to standard output unless told otherwise.", "edid.txt --as verilog -o panel.vh"},
    {"board", "PANEL", command_board,
     PANEL_GROUPS | PNL_GROUP(BOARD) | PNL_GROUP(OUT) | PNL_GROUP(JSON),
     "write an FPGA project that lights the panel", "--family NAME --clock FREQUENCY --out DIR",
     "The panel must be LVDS or parallel.", "B121EW10 --family ice40 --clock 12MHz --out my-board"},
    {"regress", NULL, command_regress,
     PNL_GROUP(REGRESS) | PNL_GROUP(CONFIG) | PNL_GROUP(WAIVE) | PNL_GROUP(JUNIT) | PNL_GROUP(JSON),
     "compare model and RTL with the golden vectors", "", "", "--shard 1/4 --junit shard1.xml"},
    {0}};

const struct command *command_table(void)
{
    return commands;
}

const struct command *command_nearest(const char *name)
{
    const struct command *nearest = commands;
    for (const struct command *command = commands; command->name; command++) {
        if (strcmp(name, command->name) == 0)
            return command;
        if (pnl_name_distance(name, command->name) < pnl_name_distance(name, nearest->name))
            nearest = command;
    }
    return nearest;
}

const struct command *command_find(const char *name, struct pnl_error *error)
{
    const struct command *nearest = command_nearest(name);
    if (strcmp(name, nearest->name) == 0)
        return nearest;
    pnl_error_set(error, "unknown command '%.80s'; the nearest is '%s', and --help lists all", name,
                  nearest->name);
    return NULL;
}
