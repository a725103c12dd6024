#include "panel_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "formats/panel/load.h"
#include "support/process.h"

struct pnl_panel panel_read;

static const char *mark(enum pnl_origin origin)
{
    return origin == PNL_GUESSED ? "?" : origin == PNL_DERIVED ? "~" : "";
}

static void summarise(const struct pnl_panel *panel, char *text, size_t size)
{
    const struct pnl_mode *mode = panel->modes;
    pnl_append(text, size, "%s%s", pnl_format_decimal(mode->clock_hz, 6).text,
               mark(pnl_mode_origin(mode, PNL_MODE_CLOCK)));
    for (const struct pnl_axis *a = &mode->h; a; a = a == &mode->h ? &mode->v : NULL)
        pnl_append(text, size, " %d/%d/%d/%d%s", a->active, a->front, a->sync, a->back,
                   !a->polarity                     ? ""
                   : a->polarity == PNL_ACTIVE_HIGH ? "+"
                                                    : "-");
    if (mode->de_active_low)
        pnl_append(text, size, " de-");
    if (mode->data_edge)
        pnl_append(text, size, " %s", pnl_data_edge_name(mode->data_edge));
    for (unsigned k = 0; k < PNL_LINK_KEYS; k++) {
        const enum pnl_link_key key = (enum pnl_link_key)k;
        const bool implied = key <= PNL_KEY_BPC && pnl_link_stated(&panel->link, PNL_KEY_MAPPING);
        if (pnl_link_stated(&panel->link, key) && !implied)
            pnl_append(text, size, " %s=%s%s", pnl_link_keys()[key],
                       pnl_link_value(&panel->link.link, key).text,
                       mark(pnl_origin_of(panel->link_origins, k)));
    }
    if (panel->even_first)
        pnl_append(text, size, " even-first");
}

const char *summary_of(const char *text, unsigned pick)
{
    static char summary[1024];
    struct bytes bytes = {(uint8_t *)must_format("%s", text), strlen(text)};
    struct pnl_error error;
    *summary = '\0';
    if (panel_from_bytes(&bytes, pick, &panel_read, &error))
        summarise(&panel_read, summary, sizeof summary);
    else
        pnl_append(summary, sizeof summary, "refused: %s", error.message);
    free(bytes.data);
    return summary;
}
