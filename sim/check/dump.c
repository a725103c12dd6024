#include "dump.h"

#include "base/text.h"

bool dump_open(struct dump *dump, const struct pnl_request *request,
               const struct check_settings *settings, struct pnl_error *error)
{
    struct input *input = &dump->input;
    *dump = (struct dump){.request = request, .settings = settings, .end_ps = PNL_NO_TIME};
    if (!input_open(input, settings->path, error) || !input_next(input, error))
        return false;
    const char *start = input->at;
    while (start < input->end && pnl_is_space(*start))
        start++;
    dump->is_stream = start < input->end && *start != '$' && (request->has_stream || *start == '/');
    return dump->is_stream ? stream_dump_open(dump, error) : vcd_dump_open(dump, error);
}

bool dump_feed(struct dump *dump, struct pnl_testbed *testbed, struct pnl_error *error)
{
    if (!(dump->is_stream ? stream_dump_feed(dump, testbed, error)
                          : vcd_dump_feed(dump, testbed, error)))
        return false;
    if (dump->input.cut)
        pnl_findings_add(
            &testbed->findings, PNL_CODE_DUMP_CUT, dump->end_ps,
            "The dump is cut off, as when a simulator is killed. It is judged up to the cut.");
    return true;
}

void dump_close(struct dump *dump)
{
    input_close(&dump->input);
    vcd_header_free(&dump->header);
}
