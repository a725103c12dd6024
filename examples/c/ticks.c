/* ticks.c: runs the LVDS transmitter's model clock by clock, and shows its serial pins to a virtual
 * panel. Usage: ticks [PANEL [OPTIONS [INPUT VALUE]]]; the last two override one of its inputs. */
#include <panelsim/model.h>
#include <stdio.h>
#include <stdlib.h>

static bool send_frames(struct pnl_model *tx, struct pnl_format format, struct pnl_monitor *panel,
                        struct pnl_error *error)
{
    const int rst = pnl_model_find(tx, "rst_i"), clock = pnl_model_find(tx, "lvds_clk_o"),
              data = pnl_model_find(tx, "lvds_d_o");
    const int64_t htotal = format.hactive + format.hfront + format.hsync + format.hback,
                  vtotal = format.vactive + format.vfront + format.vsync + format.vback;
    pnl_model_set(tx, pnl_model_find(tx, "run_i"), 1);
    for (int64_t bit = 0; bit < 7 * 3 * htotal * vtotal; bit++) {
        pnl_model_set(tx, rst, bit < 14);
        if (!pnl_model_tick(tx, bit % 7 ? PNL_BIT_CLK : PNL_BIT_CLK | PNL_PIX_CLK, error))
            return false;
        pnl_monitor_lvds_serial(
            panel, (int64_t)(1e12 / 7 * (double)bit / (double)format.clock_hz),
            (unsigned)(pnl_model_get(tx, clock) << 5 | pnl_model_get(tx, data)));
    }
    return true;
}

int main(int argc, char **argv)
{
    struct pnl_error error = {"there is no such input"};
    struct pnl_setup *setup = pnl_setup_new(argc > 1 ? argv[1] : "B121EW10",
                                            argc > 2 ? argv[2] : "--pattern bars", &error);
    struct pnl_monitor *panel = setup ? pnl_monitor_new(setup, &error) : NULL;
    struct pnl_model *tx = panel ? pnl_model_new("pnl_lvds_tx", NULL, &error) : NULL;
    const struct pnl_result *result = NULL;
    if (tx && pnl_model_configure(tx, setup, &error) &&
        (argc < 5 || pnl_model_set(tx, pnl_model_find(tx, argv[3]), strtoull(argv[4], NULL, 0))) &&
        send_frames(tx, pnl_setup_format(setup), panel, &error))
        result = pnl_monitor_finish(panel, &error);

    const int status = !result ? 2 : !result->passed;
    for (size_t i = 0; result && i < result->finding_count; i++)
        printf("%s: %s\n", result->findings[i].code, result->findings[i].message);
    if (result)
        printf("%s, %d frames\n", result->passed ? "PASS" : "FAIL", (int)result->frames);
    else
        fprintf(stderr, "%s\n", error.message);
    pnl_model_free(tx);
    pnl_monitor_free(panel);
    pnl_setup_free(setup);
    return status;
}
