#include "judge.h"

bool judge_start(struct judge *judge, const struct pnl_request *request,
                 const struct pnl_pinout *pinout, struct pnl_error *error)
{
    judge_free(judge);
    judge->testbed = pnl_testbed_new(request, pinout, judge->on_frame, judge->context, error);
    return judge->testbed;
}

bool judge_finish(struct judge *judge, int64_t end_ps, struct pnl_error *error)
{
    return pnl_testbed_finish(judge->testbed, end_ps, &judge->verdict, error);
}

void judge_free(struct judge *judge)
{
    pnl_testbed_free(judge->testbed);
    judge->testbed = NULL;
}
