#include "judging.h"

struct pnl_vpanel *judging_start(struct report *report, const struct target *target,
                                 struct pnl_vpanel_setup setup, struct pnl_error *error)
{
    const struct options *options = report->options;
    int64_t frames = 0;
    if (!option_integer(options, OPT_FRAMES, 1, INT32_MAX, &frames, error))
        return NULL;
    setup.panel = report->panel = target->has_panel ? &target->panel : NULL;
    setup.mode = target->has_panel && (options->values[OPT_MODE] || options->values[OPT_VS_PHASE])
                     ? &target->signal.mode
                     : NULL;
    setup.content = target->has_picture ? &target->signal.content : NULL;
    setup.most_frames = (uint64_t)frames;
    setup.on_frame = report_take_frame;
    setup.context = report;
    return pnl_vpanel_new(&setup, error);
}
