/* VCDs, FSTs and vector streams, through the signal finder and the virtual panel. */
#include <string.h>

#include "judge/feed.h"
#include "memory_file.h"
#include "pinfind/pinfind.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct dump dump;
    static struct pin_map pin_map;
    static struct feed feed;
    static struct pnl_verdict verdict;
    static const struct pnl_request request = {.has_picture = true};
    static const struct pnl_texts no_signals;
    struct pnl_error error;
    const struct pin_hints hints = {.signals = &no_signals};
    if (dump_open_file(&dump, memory_file(data, size), (struct dump_hints){0}, &error) &&
        pins_find(&pin_map, &dump, &request, &hints, &error) && !pin_map_is_empty(&pin_map)) {
        struct pnl_testbed *testbed =
            feed_open(&feed, &dump, &request, &pin_map, &error)
                ? pnl_testbed_new(&request, &feed.pinout, NULL, NULL, &error)
                : NULL;
        if (testbed && feed_run(&feed, testbed, &error))
            feed_finish(&feed, &verdict, &error);
        pnl_testbed_free(testbed);
        feed_close(&feed);
    }
    dump_close(&dump);
    return 0;
}
