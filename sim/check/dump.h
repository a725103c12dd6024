/* dump.h: a user's dump, whatever its form, as something to show to the testbed. */
#pragma once
#include "check.h"
#include "pins/roles.h"

struct dump {
    struct input input;
    const struct pnl_request *request;
    const struct check_settings *settings;
    struct pnl_pinout pinout; /* Set by opening it. */
    int64_t end_ps;           /* Set by feeding it. */

    bool is_stream;
    int stream_kind;
    unsigned columns;

    struct vcd_header header;
    struct roles roles;
};

/* Close the dump also after a failure. */
bool dump_open(struct dump *dump, const struct pnl_request *request,
               const struct check_settings *settings, struct pnl_error *error);
bool dump_feed(struct dump *dump, struct pnl_testbed *testbed, struct pnl_error *error);
void dump_close(struct dump *dump);

/* The two forms. Each is opened with the input at its start. */
bool stream_dump_open(struct dump *dump, struct pnl_error *error);
bool stream_dump_feed(struct dump *dump, struct pnl_testbed *testbed, struct pnl_error *error);
bool vcd_dump_open(struct dump *dump, struct pnl_error *error);
bool vcd_dump_feed(struct dump *dump, struct pnl_testbed *testbed, struct pnl_error *error);
