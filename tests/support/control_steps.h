/* control_steps.h: the set-ups and steps that the tests on the control rig share. */
#pragma once
#include "control_rig.h"

#define RIG_TEST(test) cmocka_unit_test_teardown(test, rig_end)

extern const struct pnl_sink_quirks willing;

/* From 0 to `most`, drawn from the rig's seed. */
uint32_t rig_up_to(struct rig *rig, uint32_t most);

struct pnl_control_settings rig_settings(int seed, bool edp);

/* An eDP link that trains at once, from rate `first` down to `least`. */
struct pnl_control_settings rig_link_settings(int seed, unsigned lanes, enum pnl_edp_rate first,
                                              enum pnl_edp_rate least);

/* Withdraws the request, and asserts that VDD goes off with no failure left. */
void rig_switch_off(struct rig *rig);

/* The AUX requests that rig_record() has seen, in hex, with a bar after each. */
enum { RIG_REQUESTS_SIZE = 16384 };
extern char rig_requests[RIG_REQUESTS_SIZE];
rig_reply_fn rig_record;

/* How often that text stands in rig_requests. */
unsigned rig_count(const char *request);

/* As rig_start(), with an empty record and rig_record() on each reply. */
struct rig *rig_start_recorded(struct pnl_control_settings settings, struct pnl_sink_quirks quirks,
                               bool has_psr, int seed);

/* Whether the reply under way carries data from that DPCD address. */
bool rig_asked_for(const struct rig *rig, uint32_t address);
