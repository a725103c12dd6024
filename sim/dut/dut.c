/* dut.c: `panelsim sim --dut`. The bench that it builds writes and prints the report. */
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "build.h"
#include "child.h"
#include "dut.h"
#include "io/process.h"
#include "io/text.h"
#include "protocol.h"

static void export_words(const struct pnl_options *options)
{
    char *line = NULL;
    size_t size = 0;
    FILE *text = must_open_text(&line, &size);
    for (const char *const *word = options->words + 1; *word; word++) {
        char *quoted = text_shell_word(*word);
        fprintf(text, "%s ", quoted);
        free(quoted);
    }
    fclose(text);
    setenv(DUT_WORDS, line, 1);
    free(line);
}

static enum status read_status(const char *path, int ended, struct pnl_error *error)
{
    struct bytes said = {0};
    enum status status = EXIT_REFUSED;
    if (!bytes_read(path, sizeof error->message + 1, &said, NULL) || !said.size)
        pnl_error_set(error, "the simulation ended before the verdict: %s",
                      WIFSIGNALED(ended) ? strsignal(WTERMSIG(ended)) : "it exited");
    else if (said.data[0] == '0' + EXIT_REFUSED)
        pnl_error_set(error, "%s", (const char *)said.data + 1);
    else
        status = said.data[0] == '0' + EXIT_PASSED ? EXIT_PASSED : EXIT_FAILED;
    free(said.data);
    return status;
}

/* In the user's own folder, so that the design finds its data files. */
static enum status run_bench(const char *folder, const struct pnl_options *options, int seed,
                             struct pnl_error *error)
{
    char *program = must_format("%s/obj/bench", folder), *path = must_format("%s/status", folder);
    char *seeded = must_format("+verilator+seed+%d", seed);
    const char *const argv[] = {program, "+verilator+rand+reset+2", seeded, NULL};
    int ended = 0;
    export_words(options);
    setenv(DUT_STATUS, path, 1);
    const enum status status =
        child_run(argv, NULL, NULL, &ended, error) ? read_status(path, ended, error) : EXIT_REFUSED;
    free(seeded);
    free(path);
    free(program);
    return status;
}

enum status command_dut(const struct pnl_options *options, struct pnl_error *error)
{
    struct dut_run *dut = must_allocate(1, sizeof *dut);
    enum status status = EXIT_REFUSED;
    char *folder = NULL;
    if (strcmp(options->operand, "-") == 0)
        pnl_error_set(error, "with --dut the panel is read twice, so it cannot be standard input");
    else if (dut_run_prepare(dut, options, error))
        folder = build_folder_open(error);
    if (folder && build_bench(folder, &options->duts, dut->waves, error))
        status = run_bench(folder, options, dut->run.plan.seed, error);
    build_folder_close(folder);
    run_free(&dut->run);
    free(dut);
    return status;
}
