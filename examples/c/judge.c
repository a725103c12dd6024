/* judge PANEL OPTIONS [FAULTS]: shows three frames to the virtual panel. The model stands in for
 * your design: fill in `pins` from your own simulation instead. */
#include <panelsim/panelsim.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    struct pnl_error error = {"usage: judge PANEL OPTIONS [FAULTS]"};
    struct pnl_setup *setup = argc > 2 ? pnl_setup_new(argv[1], argv[2], &error) : NULL;
    struct pnl_source *design = setup ? pnl_source_new(setup, argv[3], &error) : NULL;
    struct pnl_monitor *monitor = design ? pnl_monitor_new(setup, &error) : NULL;

    struct pnl_pins pins;
    for (int frames = 0; monitor && frames < 3; frames += pins.ends_frame) {
        const int64_t time_ps = pnl_source_next(design, &pins);
        pnl_monitor_clock(monitor, time_ps, &pins);
    }

    const struct pnl_result *result = monitor ? pnl_monitor_finish(monitor, &error) : NULL;
    for (size_t i = 0; result && i < result->finding_count; i++)
        printf("%s %s: %s\n", pnl_severity_name(result->findings[i].severity),
               result->findings[i].code, result->findings[i].message);
    if (result)
        printf("%s, %d x %d\n", result->passed ? "PASS" : "FAIL", (int)result->measured.hactive,
               (int)result->measured.vactive);
    else
        fprintf(stderr, "%s\n", error.message);

    const int status = result ? !result->passed : 2;
    pnl_monitor_free(monitor);
    pnl_source_free(design);
    pnl_setup_free(setup);
    return status;
}
