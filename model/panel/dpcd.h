/* dpcd.h: some of an eDP panel's registers. Plain data; zero knows none. */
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

/* Whether the register says what a panel is, and not what state it is in. */
bool pnl_dpcd_describes(uint32_t address);

/* Takes a row of a panel file, such as "000" and "11 0A 82". Only what describes a panel is kept.
 */
bool pnl_dpcd_set_row(struct pnl_dpcd *dpcd, const char *address, const char *bytes,
                      struct pnl_error *error);

/* Writes the first such row from `*address` on, as "000 = 11 0A 82", and moves past it. False after
 * the last. */
bool pnl_dpcd_next_row(const struct pnl_dpcd *dpcd, uint32_t *address, char *text, size_t size);
