/* regress.c: `panelsim regress`. With --bless it rewrites the vectors. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "commands/regress/cases.h"
#include "commands/regress/record.h"
#include "report/json.h"
#include "report/junit.h"
#include "report/terminal.h"
#include "support/inputs.h"
#include "support/platform.h"
#include "support/process.h"
#include "support/text.h"
#include "testbed/waive_option.h"

enum { LARGEST_VECTOR = 4 << 20 };

struct regression {
    const struct pnl_options *options;
    struct report_setup origin; /* Only the command line and the seed. */
    char *folder;
    struct pnl_code_set waivers;
    struct regress_case *cases;
    struct case_result *results;
    size_t count;

    pthread_mutex_t lock; /* Guards the members below. */
    size_t next, done;
    struct pnl_error failure;
};

/* The vectors in the current folder, or else those installed with the program. */
static char *vectors_folder(const struct pnl_options *options)
{
    if (options->vectors)
        return must_format("%s", options->vectors);
    char *program =
        access("vectors", F_OK) == 0 || options->bless ? NULL : platform_program_folder();
    if (!program)
        return must_format("vectors");
    char *folder = must_format("%s/../share/panelsim/vectors", program);
    if (access(folder, F_OK) != 0) {
        free(folder);
        folder = must_format("%s/../vectors", program);
    }
    free(program);
    return folder;
}

static bool parse_shard(const char *text, int64_t *index, int64_t *count, struct pnl_error *error)
{
    char *copy = must_format("%s", text), *slash = strchr(copy, '/');
    if (slash)
        *slash = '\0';
    const bool ok = slash && pnl_parse_integer(slash + 1, 1, 100000, count, NULL) &&
                    pnl_parse_integer(copy, 1, *count, index, NULL);
    free(copy);
    return ok || PNL_FAIL(error, "--shard: '%.40s' is not I/N with I from 1 to N", text);
}

static bool select_cases(struct regression *r, struct pnl_error *error)
{
    const char *only = r->options->only, *shard = r->options->shard;
    int64_t index = 1, shards = 1, matches = 0;
    size_t all = 0;
    if (shard && !parse_shard(shard, &index, &shards, error))
        return false;
    r->cases = cases_list(&all, error);
    for (size_t i = 0; r->cases && i < all; i++)
        if ((!only || strstr(r->cases[i].name, only)) && matches++ % shards == index - 1)
            r->cases[r->count++] = r->cases[i];
    r->results = must_allocate(r->count, sizeof *r->results);
    return r->cases &&
           (matches || PNL_FAIL(error, "--only: no case has '%.80s' in its name", only));
}

static char *vector_path(const struct regression *r, size_t index)
{
    return must_format("%s/%s.txt", r->folder, r->cases[index].name);
}

/* NULL on failure. Free it with free(). */
static char *read_vector(const struct regression *r, size_t index, struct pnl_error *error)
{
    char *path = vector_path(r, index);
    struct bytes bytes = {0};
    char *text = bytes_read(path, LARGEST_VECTOR, &bytes, error) ? text_decode(&bytes) : NULL;
    free(bytes.data);
    free(path);
    return text;
}

static bool run_case(struct regression *r, size_t index, struct pnl_error *error)
{
    struct pnl_error unreadable = {""};
    char *stored = read_vector(r, index, &unreadable);
    r->cases[index].waivers = &r->waivers;
    const bool ok =
        case_run(&r->cases[index], stored, unreadable.message, &r->results[index], error);
    free(stored);
    return ok;
}

static void *work(void *context)
{
    struct regression *r = context;
    pthread_mutex_lock(&r->lock);
    while (r->next < r->count && !*r->failure.message) {
        const size_t index = r->next++;
        struct pnl_error error;
        pthread_mutex_unlock(&r->lock);
        const bool ok = run_case(r, index, &error);
        pthread_mutex_lock(&r->lock);
        if (!ok)
            pnl_error_set(&r->failure, "%s: %s", r->cases[index].name, error.message);
        progress_show("regression", ++r->done, r->count);
    }
    pthread_mutex_unlock(&r->lock);
    return NULL;
}

static bool run_all(struct regression *r, struct pnl_error *error)
{
    const int64_t jobs = pnl_number_or(r->options->jobs, platform_core_count());
    pthread_t threads[PNL_MAX_JOBS];
    int started = 0;
    while (started + 1 < jobs && started < PNL_MAX_JOBS &&
           pthread_create(&threads[started], NULL, work, r) == 0)
        started++;
    work(r);
    while (started)
        pthread_join(threads[--started], NULL);
    progress_clear();
    return !*r->failure.message || PNL_FAIL(error, "%s", r->failure.message);
}

static bool fails(const struct regression *r, size_t index)
{
    return r->options->bless ? !r->results[index].blessable : !r->results[index].passed;
}

/* Such as "Findings waived: h-total", or NULL for none. Free it with free(). */
static char *waived_text(const struct case_result *result)
{
    char codes[sizeof result->waived.codes] = "";
    for (size_t i = 0; i < result->waived.count; i++)
        pnl_append_item(codes, sizeof codes, "%s", result->waived.codes[i].text);
    return *codes ? must_format("Findings waived: %s", codes) : NULL;
}

static void note_unused_waivers(const struct regression *r)
{
    for (size_t w = 0; w < r->waivers.count; w++) {
        const char *code = r->waivers.codes[w].text;
        bool used = false;
        for (size_t i = 0; i < r->count; i++)
            used |= pnl_code_set_has(&r->results[i].waived, code);
        if (!used)
            text_print_message("note: the waiver of %s is not used in any case", code);
    }
}

static bool write_junit(const struct regression *r, struct outputs *outputs,
                        struct pnl_error *error)
{
    const char *path = r->options->junit;
    FILE *file = path ? outputs_open(outputs, path, error) : NULL;
    if (!file)
        return !path;
    struct junit_case *cases = must_allocate(r->count, sizeof *cases);
    char **waived = must_allocate(r->count, sizeof *waived);
    for (size_t i = 0; i < r->count; i++) {
        waived[i] = waived_text(&r->results[i]);
        cases[i] = (struct junit_case){.name = r->cases[i].name,
                                       .failure = fails(r, i) ? r->results[i].failure : NULL,
                                       .output = fails(r, i) ? r->results[i].reproduce : waived[i]};
    }
    junit_write_run(file, "regress", &r->origin, cases, r->count);
    for (size_t i = 0; i < r->count; i++)
        free(waived[i]);
    free(waived);
    free(cases);
    return true;
}

static bool write_vectors(const struct regression *r, struct outputs *outputs,
                          struct pnl_error *error)
{
    for (size_t i = 0; i < r->count; i++) {
        if (r->results[i].passed)
            continue;
        char *path = vector_path(r, i), *stored = read_vector(r, i, NULL);
        inputs_forget();
        FILE *file = outputs_open(outputs, path, error);
        if (file && stored && pnl_starts_with(stored, RECORD_HEADING))
            outputs_overwrite(outputs, file);
        free(stored);
        free(path);
        if (!file)
            return false;
        fputs(r->results[i].record, file);
        if (!outputs_close(outputs, file, error))
            return false;
    }
    return true;
}

static json_t *json_of_waived(const struct pnl_code_set *waived)
{
    json_t *codes = json_array();
    for (size_t i = 0; i < waived->count; i++)
        json_array_append_new(codes, json_of_text(waived->codes[i].text));
    return codes;
}

static void print_json(const struct regression *r, size_t failures)
{
    json_t *cases = json_array();
    for (size_t i = 0; i < r->count; i++)
        json_array_append_new(cases, json_pack("{ss ss so ss so}", "name", r->cases[i].name,
                                               "verdict", fails(r, i) ? "fail" : "pass", "message",
                                               json_of_text(r->results[i].failure), "command",
                                               r->results[i].reproduce, "waived",
                                               json_of_waived(&r->results[i].waived)));
    json_t *result = json_pack("{ss so}", "verdict", failures ? "fail" : "pass", "cases", cases);
    json_put_origin(result, &r->origin);
    json_print(stdout, result);
}

static void print_text(const struct regression *r, size_t failures)
{
    size_t changes = 0;
    for (size_t i = 0; i < r->count; i++) {
        char *waived = waived_text(&r->results[i]);
        if (waived)
            printf("%s: %s\n", r->cases[i].name, waived);
        free(waived);
        if (fails(r, i)) {
            terminal_print_verdict(false);
            printf(" %s: %s\n     reproduce: %s\n", r->cases[i].name, r->results[i].failure,
                   r->results[i].reproduce);
        } else if (!r->results[i].passed) {
            printf("change %s: %s\n", r->cases[i].name, r->results[i].failure);
            changes++;
        }
    }
    if (!r->options->bless)
        printf("%zu passed, %zu failed\n", r->count - failures, failures);
    else if (failures)
        printf("Refused: in %zu cases model, RTL and virtual panel do not agree. No vector was "
               "changed.\n",
               failures);
    else
        printf("%zu of %zu vectors %s.\n", changes, r->count,
               r->options->dry_run ? "would change" : "were rewritten");
}

static enum status conclude(const struct regression *r, struct pnl_error *error)
{
    const struct pnl_options *options = r->options;
    struct outputs outputs = {0};
    size_t failures = 0;
    for (size_t i = 0; i < r->count; i++)
        failures += fails(r, i);
    const bool blesses = options->bless && !options->dry_run && !failures;
    const bool ok = write_junit(r, &outputs, error) &&
                    (!blesses || write_vectors(r, &outputs, error)) &&
                    outputs_commit(&outputs, error);
    outputs_discard(&outputs);
    if (!ok)
        return EXIT_REFUSED;
    note_unused_waivers(r);
    if (options->json)
        print_json(r, failures);
    else
        print_text(r, failures);
    return failures ? EXIT_FAILED : EXIT_PASSED;
}

enum status command_regress(const struct pnl_options *options, struct pnl_error *error)
{
    char *command_line = front_command_line(options);
    struct regression r = {.options = options,
                           .origin = {.command_line = command_line, .seed = DEFAULT_SEED},
                           .folder = vectors_folder(options),
                           .lock = PTHREAD_MUTEX_INITIALIZER};
    enum status status = EXIT_REFUSED;
    if (options->dry_run && !options->bless)
        pnl_error_set(error, "--dry-run goes with --bless");
    else if (options->bless && options->waivers.count)
        pnl_error_set(error, "--bless takes no --waive: a golden vector must pass as it is");
    else if (!pnl_waivers_parse(&options->waivers, NULL, &r.waivers, error))
        pnl_option_refused("waive", error);
    else if (select_cases(&r, error) && run_all(&r, error))
        status = conclude(&r, error);
    for (size_t i = 0; i < r.count; i++)
        case_result_free(&r.results[i]);
    free(r.results);
    free(r.cases);
    free(r.folder);
    free(command_line);
    return status;
}
