/* panelsim.h: the reference model and the virtual panel, for C99 and C++.
 *
 * A setup names a panel, its link and a picture. A source gives the pins for it, clock by clock;
 * a monitor takes pins and judges them. Handles share nothing, so each may have its own thread.
 * The library never prints, exits or opens a file. A call that fails returns NULL or false and
 * fills in `error`, which may be NULL. Each _free() accepts NULL. */
#ifndef PNL_PANELSIM_H
#define PNL_PANELSIM_H
#include <stdbool.h>
#include <stddef.h>

#include "types.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The library's release, as "1.1.0". */
PNL_API const char *pnl_version(void);

/* Setup */

struct pnl_setup;

/* `panel` is a built-in name or a modeline. `options` may be NULL, and reads as on the command
 * line: --mode, --pattern, --stream, --strict, --partial, --waive, and the link's, from --link to
 * --mvid. */
PNL_API struct pnl_setup *pnl_setup_new(const char *panel, const char *options,
                                        struct pnl_error *error);

/* The same for the panel that a binary EDID describes. */
PNL_API struct pnl_setup *pnl_setup_from_edid(const uint8_t *edid, size_t size, const char *options,
                                              struct pnl_error *error);

PNL_API void pnl_setup_free(struct pnl_setup *setup);

/* Copies a picture in place of the pattern: a byte each of R, G and B, row by row. */
PNL_API bool pnl_setup_set_image(struct pnl_setup *setup, int32_t width, int32_t height,
                                 const uint8_t *rgb, struct pnl_error *error);

/* A number that the pins do not tell. */
#define PNL_UNKNOWN INT32_MIN

struct pnl_format {
    int64_t clock_hz;                      /* Of pixels; 0 where unknown. */
    int32_t hactive, hfront, hsync, hback; /* Pixels, also on a dual link. */
    int32_t vactive, vfront, vsync, vback; /* Lines. */
    bool hsync_high, vsync_high;           /* Known to be active high. */
    unsigned bpc;
    unsigned lanes; /* Data lanes, of both links together; 0 in a pixel stream. */
};

PNL_API struct pnl_format pnl_setup_format(const struct pnl_setup *setup);

/* One clock of a stream, which by default is the link's own:
 *   pixel  a pixel clock: DE, HS and VS at pin level, and the colour at the link's depth
 *   lvds   a link clock: 7 bits per lane, slot 0 in bit 6; a second link's follow the first's
 *   edp    a symbol per lane: the byte, with the K flag in bit 8; scrambled and skewed
 *   edp10  a symbol per lane: the 10-bit code, bit 0 first on the wire */
struct pnl_pins {
    bool de, hs, vs;
    uint16_t r, g, b;
    uint16_t lanes[10];

    /* Set by a source, and not read by a monitor. */
    uint16_t clock_lane; /* LVDS: 7 bits, like the data. */
    bool ends_frame;
};

/* Source */

struct pnl_source;

/* Pixel and LVDS streams start at the first active pixel, eDP streams at reset; none ends.
 * `faults` is NULL, or names with commas between them, as "h-total,lvds-mirror"; each is the code
 * of the finding that it draws. The setup is copied. */
PNL_API struct pnl_source *pnl_source_new(const struct pnl_setup *setup, const char *faults,
                                          struct pnl_error *error);
PNL_API void pnl_source_free(struct pnl_source *source);

/* Gives the next clock, and returns its time in picoseconds, from 0. */
PNL_API int64_t pnl_source_next(struct pnl_source *source, struct pnl_pins *pins);

/* Monitor */

struct pnl_monitor;

/* It compares pictures only if the setup was given a pattern or an image. The setup is copied. */
PNL_API struct pnl_monitor *pnl_monitor_new(const struct pnl_setup *setup, struct pnl_error *error);
PNL_API void pnl_monitor_free(struct pnl_monitor *monitor);

/* One clock. Times rise, or are PNL_NO_TIME throughout, which leaves the clock rate unjudged. */
PNL_API void pnl_monitor_clock(struct pnl_monitor *monitor, int64_t time_ps,
                               const struct pnl_pins *pins);

/* In place of that, the serial LVDS pins whenever one changes: bit n is lane n, bit 5 the clock
 * lane, and a second link is 8 bits higher. */
PNL_API void pnl_monitor_lvds_serial(struct pnl_monitor *monitor, int64_t time_ps, unsigned levels);

struct pnl_frame {
    uint64_t index;
    uint32_t crc32;
    int32_t width, height;
    unsigned bpc;
    const uint32_t *pixels; /* Row by row: red in bits 29:20, green in 19:10, blue in 9:0. */
};

/* Has `take` called with each whole frame, which is valid during the call. */
PNL_API void pnl_monitor_on_frame(struct pnl_monitor *monitor,
                                  void (*take)(void *context, const struct pnl_frame *frame),
                                  void *context);

struct pnl_result {
    bool passed; /* Never without a whole frame, unless --partial says so. */
    uint64_t frames;
    struct pnl_format measured;
    size_t finding_count;
    const struct pnl_finding *findings;
};

/* The pins were watched until this time, with no more clocks. Without it, the run ends with the
 * last clock, and a clock that has stopped cannot be told from the end. */
PNL_API void pnl_monitor_end_at(struct pnl_monitor *monitor, int64_t time_ps);

/* Ends the run; later pins are ignored. The result belongs to the monitor. */
PNL_API const struct pnl_result *pnl_monitor_finish(struct pnl_monitor *monitor,
                                                    struct pnl_error *error);

/* After the end: the nth finding that follows from the result's finding `cause`, and is therefore
 * not among the result's own. NULL past the last. */
PNL_API const struct pnl_finding *pnl_monitor_consequence(const struct pnl_monitor *monitor,
                                                          size_t cause, size_t n);

/* After the end, for one of the result's findings or consequences: its effect, and whether --waive
 * keeps it from failing the run. */
PNL_API enum pnl_effect pnl_monitor_effect(const struct pnl_monitor *monitor,
                                           const struct pnl_finding *finding);
PNL_API bool pnl_monitor_waived(const struct pnl_monitor *monitor,
                                const struct pnl_finding *finding);

/* After the end: the worst effect of the findings that fail the run. A pass has none. */
PNL_API enum pnl_effect pnl_monitor_worst_effect(const struct pnl_monitor *monitor);

/* After the end: the short name of the nth thing that was not judged, or NULL past the last.
 * `how`, if not NULL, gets a line on how to have it judged. */
PNL_API const char *pnl_monitor_unchecked(const struct pnl_monitor *monitor, size_t n,
                                          const char **how);

#ifdef __cplusplus
}
#endif
#endif
