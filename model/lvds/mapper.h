/* mapper.h: pixels to 7-bit lane words, twin of mapper.sv. */
#pragma once
#include "link/lvds_format.h"
#include "video/video.h"

/* One field per register; zero is reset. Words hold lane n in bits 7n+6:7n, slot 0 on top. */
struct pnl_lvds_mapper {
    uint64_t held; /* Dual link: the first pixel of a pair. */
    bool second;   /* Dual link: this pixel completes a pair. */

    uint64_t words[2]; /* Outputs for each link, steady for one link clock. */
    bool toggle;       /* Changes along with the words. */
};

/* The words of one link for one pixel. DE, HS and VS are at pin level. */
uint64_t pnl_lvds_map(const struct pnl_lvds_format *format, uint32_t rgb, bool de, bool hs,
                      bool vs);

/* One rising edge of the pixel clock. */
void pnl_lvds_mapper_tick(struct pnl_lvds_mapper *mapper, bool rst,
                          const struct pnl_lvds_format *format, const struct pnl_video_marks *marks,
                          uint32_t rgb);
