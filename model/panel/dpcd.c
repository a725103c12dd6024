#include "dpcd.h"

#include <stdlib.h>

#include "base/text.h"

/* The register's index in `bytes`, or -1 if it is not stored. */
static int place_of(uint32_t address)
{
    static const uint8_t pages[PNL_DPCD_PAGES] = {0x00, 0x01, 0x02, 0x04, 0x06, 0x07, 0x20, 0x22};
    for (int i = 0; i < PNL_DPCD_PAGES; i++)
        if (address >> 8 == pages[i])
            return 256 * i + (int)(address & 0xff);
    return -1;
}

bool pnl_dpcd_knows(const struct pnl_dpcd *dpcd, uint32_t address)
{
    const int place = place_of(address);
    return place >= 0 && dpcd->known[place / 8] >> place % 8 & 1;
}

bool pnl_dpcd_is_empty(const struct pnl_dpcd *dpcd)
{
    for (size_t i = 0; i < sizeof dpcd->known; i++)
        if (dpcd->known[i])
            return false;
    return true;
}

uint8_t pnl_dpcd_get(const struct pnl_dpcd *dpcd, uint32_t address)
{
    const int place = place_of(address);
    return place < 0 ? 0 : dpcd->bytes[place];
}

void pnl_dpcd_set(struct pnl_dpcd *dpcd, uint32_t address, uint8_t value)
{
    const int place = place_of(address);
    if (place < 0)
        return;
    dpcd->bytes[place] = value;
    dpcd->known[place / 8] |= (uint8_t)(1 << place % 8);
}

bool pnl_dpcd_is_capability(uint32_t address)
{
    static const uint16_t ranges[][2] = {{0x000, 0x0ff},   {0x400, 0x40b},  {0x700, 0x71f},
                                         {0x724, 0x726},   {0x72a, 0x72f},  {0x7a4, 0x7a4},
                                         {0x2009, 0x2009}, {0x2200, 0x22ff}};
    for (size_t i = 0; i < PNL_COUNT(ranges); i++)
        if (address >= ranges[i][0] && address <= ranges[i][1])
            return true;
    return false;
}

bool pnl_dpcd_set_row(struct pnl_dpcd *dpcd, const char *address, const char *bytes,
                      struct pnl_error *error)
{
    char *end = NULL;
    unsigned long at = pnl_hex_digit(*address) < 0 ? 0 : strtoul(address, &end, 16);
    if (!end || *end || at > 0xfffff)
        return PNL_FAIL(error, "'%.40s' is no DPCD address; write rows such as 000 = 11 0A 82",
                        address);
    for (; *(bytes = pnl_skip_spaces(bytes)); bytes += 2, at++) {
        if (pnl_hex_digit(bytes[0]) < 0 || pnl_hex_digit(bytes[1]) < 0)
            return PNL_FAIL(error, "'%.8s' is not a byte of two hex digits", bytes);
        const uint8_t value = pnl_hex_byte(bytes);
        if (pnl_dpcd_knows(dpcd, (uint32_t)at) && pnl_dpcd_get(dpcd, (uint32_t)at) != value)
            return PNL_FAIL(error, "DPCD %03lX is given twice, with different values", at);
        if (pnl_dpcd_is_capability((uint32_t)at))
            pnl_dpcd_set(dpcd, (uint32_t)at, value);
    }
    return true;
}

bool pnl_dpcd_next_row(const struct pnl_dpcd *dpcd, uint32_t *address, char *text, size_t size)
{
    while (*address < PNL_DPCD_END && !pnl_dpcd_knows(dpcd, *address))
        ++*address;
    if (*address >= PNL_DPCD_END)
        return false;
    *text = '\0';
    pnl_append(text, size, "%03X =", *address);
    do
        pnl_append(text, size, " %02X", pnl_dpcd_get(dpcd, *address));
    while (++*address % 16 && pnl_dpcd_knows(dpcd, *address));
    return true;
}
