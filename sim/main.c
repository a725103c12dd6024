/* main.c: picks the command, and turns its result into the exit status. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "cli/help.h"
#include "commands/commands.h"
#include "io/process.h"
#include "io/text.h"
#include "panelsim/panelsim.h"
#include "report/json.h"

#define RUN_OPTIONS                                                                                \
    (PANEL_OPTIONS | PICTURE_OPTIONS | OPTION(OPT_FRAMES) | OPTION(OPT_PPM) | OPTION(OPT_PHASE) |  \
     OPTION(OPT_SEED))
#define DUT_OPTIONS (OPTION(OPT_DUT) | OPTION(OPT_TIMEOUT) | OPTION(OPT_STREAM))
#define VERDICT_OPTIONS                                                                            \
    (OPTION(OPT_OUT) | OPTION(OPT_STRICT) | OPTION(OPT_JUNIT) | OPTION(OPT_JSON))

static enum status simulate(const struct options *options, struct pnl_error *error)
{
    if (options->values[OPT_DUT])
        return command_dut(options, error);
    if (!options->values[OPT_TIMEOUT] && !options->values[OPT_STREAM])
        return command_sim(options, error);
    pnl_error_set(error, "'sim' takes --timeout and --stream only with --dut");
    return EXIT_REFUSED;
}

static const struct command {
    const char *name, *operand;
    command_fn *run;
    uint64_t options;
} commands[] = {
    {"list", NULL, command_list, OPTION(OPT_JSON)},
    {"info", "PANEL", command_info, PANEL_OPTIONS | OPTION(OPT_JSON)},
    {"sim", "PANEL", simulate, RUN_OPTIONS | VERDICT_OPTIONS | DUT_OPTIONS | OPTION(OPT_WAVES)},
    {"waves", "PANEL", command_waves, RUN_OPTIONS | OPTION(OPT_OUT) | OPTION(OPT_WAVES)},
    {"bringup", "PANEL", command_bringup,
     PANEL_OPTIONS | PICTURE_OPTIONS | VERDICT_OPTIONS | OPTION(OPT_SEED) | OPTION(OPT_DELAY) |
         OPTION(OPT_SINK) | OPTION(OPT_DUTY) | OPTION(OPT_PWM) | OPTION(OPT_WITHDRAW)},
    {"vectors", "PANEL", command_vectors,
     RUN_OPTIONS | OPTION(OPT_STREAM) | OPTION(OPT_SOURCE) | OPTION(OPT_OUTPUT) | OPTION(OPT_JSON)},
    {"check", "FILE", command_check,
     PANEL_OPTIONS | PICTURE_OPTIONS | VERDICT_OPTIONS | OPTION(OPT_FRAMES) | OPTION(OPT_PANEL) |
         OPTION(OPT_SIGNAL) | OPTION(OPT_STREAM) | OPTION(OPT_EDGE)},
    {"export", "PANEL", command_export,
     PANEL_OPTIONS | OPTION(OPT_AS) | OPTION(OPT_OUTPUT) | OPTION(OPT_JSON)},
    {"regress", NULL, command_regress,
     OPTION(OPT_VECTORS) | OPTION(OPT_JUNIT) | OPTION(OPT_SHARD) | OPTION(OPT_ONLY) |
         OPTION(OPT_JOBS) | OPTION(OPT_BLESS) | OPTION(OPT_DRY_RUN) | OPTION(OPT_JSON)},
};

static const struct command *find_command(const char *name, struct pnl_error *error)
{
    const struct command *nearest = commands;
    for (const struct command *command = commands; command < commands + PNL_COUNT(commands);
         command++) {
        if (strcmp(name, command->name) == 0)
            return command;
        if (pnl_name_distance(name, command->name) < pnl_name_distance(name, nearest->name))
            nearest = command;
    }
    pnl_error_set(error, "unknown command '%.80s'; the nearest is '%s', and --help lists all", name,
                  nearest->name);
    return NULL;
}

static enum status run(const char *const *argv, struct pnl_error *error)
{
    if (!*argv) {
        pnl_error_set(error,
                      "no command; try 'panelsim sim PANEL', 'panelsim list' or 'panelsim --help'");
        return EXIT_REFUSED;
    }
    if (!strcmp(*argv, "--version")) {
        printf("panelsim %s\n", pnl_version());
        return EXIT_PASSED;
    }
    if (!strcmp(*argv, "--help") || !strcmp(*argv, "-h") || !strcmp(*argv, "help")) {
        help_print(argv[1]);
        return EXIT_PASSED;
    }
    const struct command *command = find_command(*argv, error);
    struct options options;
    if (!command || !options_parse(argv, command->options, &options, error))
        return EXIT_REFUSED;
    if (options.values[OPT_HELP]) {
        help_print(command->name);
        return EXIT_PASSED;
    }
    if (command->operand && !options.operand)
        pnl_error_set(error, "'%s' needs a %s; see 'panelsim %s --help'", command->name,
                      command->operand, command->name);
    else if (!command->operand && options.operand)
        pnl_error_set(error, "unexpected argument '%.80s'", options.operand);
    else
        return command->run(&options, error);
    return EXIT_REFUSED;
}

static void report_refusal(char **argv, const struct pnl_error *error)
{
    char *message = text_printable(error->message);
    fprintf(stderr, "panelsim: %s\n", message);
    while (*argv && strcmp(*argv, "--json") != 0)
        argv++;
    if (*argv)
        json_print(stdout, json_pack("{ss}", "error", message));
    free(message);
}

int main(int argc, char **argv)
{
    struct pnl_error error = {""};
    process_catch_signals();
    enum status status = run((const char *const *)argv + (argc > 0), &error);
    progress_clear();
    if (process_interrupt()) {
        /* Ending by the signal tells a calling shell or make to stop too. */
        signal(process_interrupt(), SIG_DFL);
        raise(process_interrupt());
    }
    if (status != EXIT_REFUSED && (fflush(stdout) != 0 || ferror(stdout))) {
        pnl_error_set(&error, "cannot write standard output");
        status = EXIT_REFUSED;
    }
    if (status == EXIT_REFUSED)
        report_refusal(argv, &error);
    return (int)status;
}
