/* dpcd.h: a partly known set of eDP panel registers. Zero means that none is known. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { PNL_DPCD_PAGES = 8, PNL_DPCD_END = 0x2300 };

/* It keeps the pages of 256 bytes that eDP uses, and drops the others. */
struct pnl_dpcd {
    uint8_t bytes[PNL_DPCD_PAGES * 256], known[PNL_DPCD_PAGES * 32];
};

bool pnl_dpcd_knows(const struct pnl_dpcd *dpcd, uint32_t address);
bool pnl_dpcd_is_empty(const struct pnl_dpcd *dpcd);

/* 0 where it is not known. */
uint8_t pnl_dpcd_get(const struct pnl_dpcd *dpcd, uint32_t address);
void pnl_dpcd_set(struct pnl_dpcd *dpcd, uint32_t address, uint8_t value);

/* Whether the register is a capability, as opposed to a setting or a status. */
bool pnl_dpcd_is_capability(uint32_t address);

/* Parses a row of a panel file, such as "000" and "11 0A 82". Only capabilities are kept. */
bool pnl_dpcd_set_row(struct pnl_dpcd *dpcd, const char *address, const char *bytes,
                      struct pnl_error *error);

/* Formats the next row at or after `*address`, as "000 = 11 0A 82", and advances `*address`. False
 * after the last. */
bool pnl_dpcd_next_row(const struct pnl_dpcd *dpcd, uint32_t *address, char *text, size_t size);
