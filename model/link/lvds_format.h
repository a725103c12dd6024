/* lvds_format.h: the names of the LVDS formats. The bit maps are not shared: the transmitter and
 * the virtual panel each have their own. */
#pragma once
#include <stdbool.h>

/* The values are those of the RTL's mapping_i. */
enum pnl_mapping { PNL_JEIDA_18, PNL_JEIDA_24, PNL_VESA_24, PNL_JEIDA_30, PNL_VESA_30 };

#define PNL_MAPPINGS 5
#define PNL_LVDS_MAX_LANES 5

struct pnl_lvds_format {
    enum pnl_mapping mapping;
    bool mirror; /* Slot 6 is sent first. */
    bool dual;   /* x = 0, 2, 4, ... on the first link, the others on the second. */
};

static inline unsigned pnl_mapping_lanes(enum pnl_mapping mapping)
{
    return mapping == PNL_JEIDA_18 ? 3 : mapping <= PNL_VESA_24 ? 4 : 5;
}

static inline unsigned pnl_mapping_bpc(enum pnl_mapping mapping)
{
    return 2 * pnl_mapping_lanes(mapping);
}
