/* dump.h: a user's dump, whatever its form, as something to show to the virtual panel. */
#pragma once
#include "cli/options.h"
#include "roles.h"
#include "vpanel/aux_monitor.h"
#include "vpanel/vpanel.h"

struct dump {
    struct input input;
    const struct options *options;
    /* Set by opening it: the link as the dump has it, and what it says of itself. */
    struct pnl_vpanel_setup setup;
    struct pnl_findings findings;
    bool has_link;

    bool is_stream;
    int stream_kind;
    unsigned columns;

    struct vcd_header header;
    struct roles roles;
    int64_t end_ps;
    struct pnl_aux_monitor aux; /* Fed where the dump has that pin, as setup.power is. */
};

/* `request` is what the panel and the options say of the link. Close the dump also after a failure.
 */
bool dump_open(struct dump *dump, const struct options *options,
               const struct pnl_link_request *request, struct pnl_error *error);
bool dump_feed(struct dump *dump, struct pnl_vpanel *vpanel, struct pnl_error *error);
void dump_close(struct dump *dump);

/* Whether there is a supply or an LED enable. A lone PWM is no power sequence. */
static inline bool dump_has_power(const struct dump *dump)
{
    return roles_have(&dump->roles, ROLE_VDD) || roles_have(&dump->roles, ROLE_VLED) ||
           roles_have(&dump->roles, ROLE_LED_EN);
}

/* The two forms. Each is opened with the input at its start. */
bool stream_dump_open(struct dump *dump, struct pnl_link_request *request, struct pnl_error *error);
bool stream_dump_feed(struct dump *dump, struct pnl_vpanel *vpanel, struct pnl_error *error);
bool vcd_dump_open(struct dump *dump, struct pnl_link_request *request, struct pnl_error *error);
bool vcd_dump_feed(struct dump *dump, struct pnl_vpanel *vpanel, struct pnl_error *error);

/* For both: completes setup.link from what is there. `width` is lanes, or a colour's bits. */
void dump_settle_link(struct dump *dump, const struct pnl_link_request *request,
                      enum pnl_link_kind kind, unsigned width, bool dual);
