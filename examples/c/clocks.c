/* clocks.c: prints each link clock of one frame of the B121EW10. */
#include <panelsim/panelsim.h>
#include <stdio.h>

int main(void)
{
    struct pnl_error error;
    struct pnl_setup *setup = pnl_setup_new("B121EW10", "--pattern bars", &error);
    struct pnl_source *source = setup ? pnl_source_new(setup, NULL, &error) : NULL;
    if (!source) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    struct pnl_pins pins;
    do {
        pnl_source_next(source, &pins);
        printf("%02x %02x %02x\n", pins.lanes[0], pins.lanes[1], pins.lanes[2]);
    } while (!pins.ends_frame);
    pnl_source_free(source);
    pnl_setup_free(setup);
    return 0;
}
