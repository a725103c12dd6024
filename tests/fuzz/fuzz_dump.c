/* VCDs and vector streams, through the signal finder and the virtual panel. */
#include <string.h>

#include "check/dump.h"
#include "memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct dump dump;
    static struct pnl_verdict verdict;
    static const struct pnl_request request = {.has_picture = true};
    static const struct pnl_texts no_signals;
    struct pnl_error error;
    /* An FST would be read by another program, not by us. */
    if (size && (data[0] == 0 || data[0] == 0xfe))
        return 0;
    const struct check_settings settings = {.path = memory_file(data, size),
                                            .signals = &no_signals};
    if (dump_open(&dump, &request, &settings, &error)) {
        struct pnl_testbed *testbed = pnl_testbed_new(&request, &dump.pinout, NULL, NULL, &error);
        if (testbed && dump_feed(&dump, testbed, &error))
            pnl_testbed_finish(testbed, dump.end_ps, &verdict, &error);
        pnl_testbed_free(testbed);
    }
    dump_close(&dump);
    return 0;
}
