/* A report's facts, command and seed, in each form that it is written in. */
#include <stdlib.h>
#include <unistd.h>

#include "report/html.h"
#include "report/json.h"
#include "report/junit.h"
#include "report/terminal.h"
#include "support/process.h"
#include "testing.h"

enum { FACTS = 40, LONG_FACT = 10000 };

static struct report *new_report(void)
{
    const struct report_setup setup = {
        .command = "sim", .command_line = "panelsim sim 'a<b'", .seed = 7};
    struct report *report = report_new(setup, must_format("nowhere"), "subject");
    report_add_fact(report, "Pins", "clk  <a>\nde   \033b\n");
    report_add_fact(report, "Long", "%0*d", LONG_FACT, 5);
    for (int i = 0; i < FACTS; i++)
        report_add_fact(report, "More", "number %d", i);
    return report;
}

static char *written_by(void (*write_report)(FILE *, const struct report *))
{
    struct report *report = new_report();
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    write_report(file, report);
    fclose(file);
    report_free(report);
    return text;
}

static void write_terminal(FILE *file, const struct report *report)
{
    FILE *capture = tmpfile();
    const int saved = dup(STDOUT_FILENO);
    assert_non_null(capture);
    fflush(stdout);
    dup2(fileno(capture), STDOUT_FILENO);
    terminal_print_report(report);
    fflush(stdout);
    dup2(saved, STDOUT_FILENO);
    close(saved);
    assert_int_equal(fseek(capture, 0, SEEK_SET), 0);
    for (int c = getc(capture); c != EOF; c = getc(capture))
        putc(c, file);
    fclose(capture);
}

static void write_json(FILE *file, const struct report *report)
{
    json_print(file, json_of_report(report));
}

TEST(facts_are_aligned_and_whole_in_the_terminal)
{
    char *text = written_by(write_terminal);
    assert_contains(text, "Pins      clk  <a>\n          de   ?b\nLong      0");
    assert_contains(text, "05\nMore      number 0\n");
    assert_contains(text, "number 39\n");
    free(text);
}

TEST(facts_are_escaped_in_html)
{
    char *text = written_by(html_write);
    assert_contains(text, ">clk  &#60;a&#62;<br>de   ?b</td>");
    assert_contains(text, "05</td>");
    assert_contains(text, "number 39<");
    assert_contains(text, "<code>panelsim sim &#39;a&#60;b&#39;</code>");
    assert_contains(text, "<th>Seed</th><td>7<");
    free(text);
}

TEST(json_and_junit_record_the_command_and_the_seed)
{
    char *json = written_by(write_json);
    char *xml = written_by(junit_write_report);
    assert_contains(json, "\"command\": \"panelsim sim 'a<b'\"");
    assert_contains(json, "\"seed\": 7");
    assert_contains(xml, "name=\"command\" value=\"panelsim sim &#39;a&#60;b&#39;\"");
    assert_contains(xml, "name=\"seed\" value=\"7\"");
    free(xml);
    free(json);
}

RUN_TESTS(T(facts_are_aligned_and_whole_in_the_terminal), T(facts_are_escaped_in_html),
          T(json_and_junit_record_the_command_and_the_seed))
