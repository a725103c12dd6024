/* main.c: picks the command, and turns its result into the exit status. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/help.h"
#include "io/platform.h"
#include "io/process.h"
#include "io/text.h"
#include "panelsim/panelsim.h"
#include "report/json.h"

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
    const struct command *command = command_find(*argv, error);
    struct pnl_options options;
    if (!command || !pnl_options_parse(argv, command->groups | PNL_GROUP(HELP), &options, error))
        return EXIT_REFUSED;
    if (options.help) {
        help_print(command->name);
        return EXIT_PASSED;
    }
    if (command->operand && *command->operand != '[' && !options.operand)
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
    platform_note_program(argv[0]);
    struct pnl_error error = {""};
    process_catch_signals();
    enum status status = run((const char *const *)argv + (argc > 0), &error);
    progress_clear();
    fflush(stdout); /* A reader that has gone, such as `head`, shows as a signal. */
    if (process_interrupt()) {
        /* Ending by the signal tells a calling shell or make to stop too. */
        signal(process_interrupt(), SIG_DFL);
        raise(process_interrupt());
    }
    if (status != EXIT_REFUSED && ferror(stdout)) {
        pnl_error_set(&error, "cannot write standard output");
        status = EXIT_REFUSED;
    }
    if (status == EXIT_REFUSED)
        report_refusal(argv, &error);
    return (int)status;
}
