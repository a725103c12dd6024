/* dut.h: `panelsim sim --dut`. */
#pragma once
#include "front/front.h"

enum status command_dut(const struct pnl_options *options, struct pnl_error *error);
