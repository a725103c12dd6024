/* real_dpcds.h: the registers of real panels, as their owners' public logs print them. */
#pragma once
#include "panel/dpcd.h"
#include "testing.h"

/* Rows with a bar after each, as "000=11 0A 82|". */
#define DPCD_PLAIN "000=11 0A 82 41 00 00 01 40 02 00 00 00 00 03 00 00|"
#define DPCD_NO_ENHANCED "000=11 0A 02 41 00 00 01 00 02 00 00 00 00 0B 00 00|"
#define DPCD_OLD_WITH_TPS4_BIT "000=12 14 C2 C1 00 00 01 C0 02 00 00 00 00 0B 00 00|"
#define DPCD_EXTENDED                                                                              \
    "000=14 0A 82 41 00 00 01 C0 02 00 00 00 0F 09 80|700=04 FB FF|"                               \
    "2200=14 0A 82 C1 00 00 01 C0 02 00 00 00 0F 09 80|"
#define DPCD_NO_RATE "000=14 00 C4 C1 00 00 01 C0 02 00 00 00 00 0B 00|"
#define DPCD_TABLE "010=A4 1F 30 2A 76 2F BC 34 48 3F 60 54 78 69 00 00|700=04|"

struct pnl_dpcd dpcd_of(const char *rows);
