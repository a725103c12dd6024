/* front.h: what the command line and the DPI modules share: options become a request, a plan and
 * a report, and a result becomes an exit status. */
#pragma once
#include "commands/bringup/bringup.h"
#include "cosim/plan.h"
#include "report/report.h"

enum status { EXIT_PASSED, EXIT_FAILED, EXIT_REFUSED };

enum { DEFAULT_SEED = 1 };

#define PANEL_GROUPS (PNL_GROUP(MODE) | PNL_GROUP(PICK))
#define PICTURE_GROUPS (PNL_GROUP(PATTERN) | PNL_GROUP(IMAGE))
#define REPORT_GROUPS                                                                              \
    (PNL_GROUP(OUT) | PNL_GROUP(VERDICT) | PNL_GROUP(WAIVE) | PNL_GROUP(JUNIT) | PNL_GROUP(JSON))

/* Loads the panel `name`, which may be NULL, and the image. NULL on failure. */
struct pnl_request *front_request(const char *name, const struct pnl_options *options,
                                  struct pnl_error *error);

/* Copies the findings of a panel's description that can affect the result into the request's notes.
 * A built-in panel's own are left out, also where it was exported to a file. */
void front_copy_panel_findings(struct pnl_request *request, bool link_matters);

/* Like front_request() for the operand, but also chooses a link that can carry the mode. */
struct pnl_request *front_linked_request(const struct pnl_options *options,
                                         struct pnl_error *error);

/* A request, and the plan that sends it. */
struct run {
    struct pnl_request *request;
    struct plan plan;
};

/* With no operand, the request has no panel, and the plan only sets the scale of time. Call
 * run_free() even after a failure. */
bool run_prepare(struct run *run, const struct pnl_options *options, int64_t default_frames,
                 struct pnl_error *error);
void run_free(struct run *run);

struct bringup_settings front_bringup_settings(const struct pnl_options *options);

/* Calls withdraw_verdict(), after protecting the input files that the options name. */
void front_withdraw(const struct pnl_options *options, const char *folder);

/* The command as it was typed, quoted for a shell. The caller frees it. */
char *front_command_line(const struct pnl_options *options);

/* Starts a report, and removes the earlier verdict. For `stem` and `below`, see report_folder(). */
struct report *front_report(const struct pnl_options *options, const char *stem, const char *below,
                            const char *subject);

/* Frees the report and returns the exit status. The report may be NULL if `succeeded` is false. */
enum status front_conclude(struct report *report, bool succeeded);
