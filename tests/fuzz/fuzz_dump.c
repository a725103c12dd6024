/* VCDs and vector streams, through the signal finder and the virtual panel. */
#include <string.h>

#include "check/dump.h"
#include "memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct dump dump;
    static struct pnl_verdict verdict;
    static const struct pnl_content content;
    struct pnl_error error;
    /* An FST would be read by another program, not by us. */
    if (size && (data[0] == 0 || data[0] == 0xfe))
        return 0;
    const struct options options = {.command = "check", .operand = memory_file(data, size)};
    if (dump_open(&dump, &options, &options.link, &error)) {
        dump.setup.content = &content;
        struct pnl_vpanel *vpanel = pnl_vpanel_new(&dump.setup, &error);
        if (vpanel && dump_feed(&dump, vpanel, &error))
            pnl_vpanel_finish(vpanel, &verdict, &error);
        pnl_vpanel_free(vpanel);
    }
    dump_close(&dump);
    return 0;
}
