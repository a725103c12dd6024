/* Panel files, EDIDs in any form, devicetrees and modelines. */
#include "formats/panel/load.h"
#include "link/choice.h"
#include "memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct pnl_panel panel;
    struct pnl_link link;
    struct pnl_error error;
    if (panel_load(memory_file(data, size), size % 2, &panel, &error))
        for (unsigned i = 0; i < panel.mode_count; i++)
            pnl_link_choose(&panel.link, &panel.modes[i], &link, &panel.findings, &error);
    return 0;
}
