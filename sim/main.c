/* main.c: picks the command, and turns its result into the exit status. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "commands/cli/commands.h"
#include "commands/cli/dut_operand.h"
#include "commands/cli/help.h"
#include "commands/config/replay.h"
#include "panelsim/panelsim.h"
#include "report/json.h"
#include "report/withdraw.h"
#include "support/platform.h"
#include "support/process.h"
#include "support/text.h"

/* Where the command's verdict goes. Zero for one that gives none. */
struct verdict_place {
    char *folder;
    const char *junit, *command;
};

/* Before anything can fail or take time, so that no way of ending leaves an earlier verdict. */
static void withdraw_earlier(const struct command *command, const struct pnl_options *options,
                             bool understood, struct verdict_place *place)
{
    const bool is_waves = command->run == command_waves;
    const bool judges =
        is_waves ? !understood || waves_asks_for_run(options) : command->groups & PNL_GROUP(JUNIT);
    if (!judges || options->help)
        return;
    const bool has_folder = options->out || command->groups & PNL_GROUP(OUT);
    char *folder = has_folder ? predict_run_folder(options) : NULL;
    front_withdraw(options, folder);
    if (is_waves) /* If only the viewer fails, the verdict of its run holds. */
        free(folder);
    else
        *place = (struct verdict_place){folder, options->junit, options->command};
}

static enum status run(const char *const *argv, struct verdict_place *place,
                       struct pnl_error *error)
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
    struct pnl_error unused;
    const uint64_t groups = command ? command->groups | PNL_GROUP(HELP) : UINT64_MAX;
    bool understood = pnl_options_parse(argv, groups, &options, command ? error : &unused);
    if (command && options.config && !options.help)
        understood = replay_open(&options, groups, understood ? error : &unused) && understood;
    dut_operand_settle(&options);
    withdraw_earlier(command_nearest(*argv), &options, command && understood, place);
    if (argv[1] && strcmp(argv[1], "--make-failed") == 0) /* From scripts/run.sh. */
        pnl_error_set(error, "make failed before the run; its output says why");
    if (!command || !understood)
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

static void report_refusal(char **argv, const struct verdict_place *place,
                           const struct pnl_error *error)
{
    char *message = text_printable(error->message);
    fprintf(stderr, "panelsim: %s\n", message);
    while (*argv && strcmp(*argv, "--json") != 0)
        argv++;
    if (*argv)
        json_print(stdout, json_pack("{ss}", "error", message));
    free(message);
    const bool output_is_taken = *argv && place->junit && strcmp(place->junit, "-") == 0;
    withdraw_with_error(place->folder, output_is_taken ? NULL : place->junit, place->command,
                        error->message);
}

int main(int argc, char **argv)
{
    platform_note_program(argv[0]);
    struct pnl_error error = {""};
    struct verdict_place place = {0};
    process_catch_signals();
    enum status status = run((const char *const *)argv + (argc > 0), &place, &error);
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
        report_refusal(argv, &place, &error);
    free(place.folder);
    replay_close();
    return (int)status;
}
