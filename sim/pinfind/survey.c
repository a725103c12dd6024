#include "survey.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { SLOWEST_LISTED_CLOCK_PS = 1000000 };

static void describe_candidates(const struct scan *scan, char *text, size_t size)
{
    char lists[3][130] = {"", "", ""};
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        const struct signal_stats *stats = scan_net_stats(scan, net);
        const bool is_clock = stats_is_clock(stats) && stats->period_ps < SLOWEST_LISTED_CLOCK_PS;
        char *list = lists[net->width > 1 ? 2 : is_clock ? 0 : 1];
        char *name = tap_name(tap_whole(net));
        if (stats->changes > 1 && strlen(list) + strlen(name) < 125)
            pnl_append(list, sizeof lists[0], " %s", name);
        free(name);
    }
    pnl_append(text, size, "clocks:%s; other bits that change:%s; vectors:%s",
               *lists[0] ? lists[0] : " none", *lists[1] ? lists[1] : " none",
               *lists[2] ? lists[2] : " none");
}

static bool has_moved(const struct scan *scan, const struct net *net)
{
    return net->vars->direction != PORT_INPUT && scan_net_stats(scan, net)->changes > 1;
}

void survey_signals(struct survey *survey, const struct scan *scan)
{
    describe_candidates(scan, survey->candidates, sizeof survey->candidates);
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (net->depth != scan->top_depth || !has_moved(scan, net))
            continue;
        if (survey->moved_count < PNL_COUNT(survey->moved))
            survey->moved[survey->moved_count++] = net;
        else
            survey->more_moved++;
    }
}

void survey_add_reading(struct survey *survey, const char *link, const struct finder *finder,
                        enum search_result state, bool chosen, const char *lacking)
{
    struct reading *reading = &survey->readings[survey->reading_count++];
    const struct net *first = finder_first_pin(finder);
    reading->link = link;
    if (state == FOUND_NOTHING || !first) {
        pnl_append(reading->result, sizeof reading->result, "%s",
                   state == FOUND_SEVERAL ? "several sets of signals fit" : lacking);
        return;
    }
    pnl_append(reading->result, sizeof reading->result, "%s %.100s%s",
               chosen ? "judged, at" : "passed over, at", first->name,
               state == FOUND_BY_NAME ? "; the names fit, but the signals do not" : "");
}
