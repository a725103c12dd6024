/* dead_pins.c: reports pins that are idle while the net that should drive them toggles. */
#include <stdlib.h>

#include "base/text.h"
#include "feed.h"

void feed_watch_inner_nets(struct feed *feed)
{
    for (int role = 0; role < ROLE_VDD; role++)
        if (feed->pin_map->inner[role].net) {
            feed_watch(feed, role, CHANNEL_TOGGLES + 2 * (size_t)role, 0);
            changes_watch(&feed->changes, feed->pin_map->inner[role],
                          CHANNEL_TOGGLES + 2 * (size_t)role + 1, 0);
            feed->has_side_channels = true;
        }
}

void feed_count_toggle(struct feed *feed, const struct changes *changes, uint32_t channel)
{
    struct toggles *toggles = &feed->toggles[channel - CHANNEL_TOGGLES];
    const struct channel *now = &changes->channels[channel];
    if (now->unknown)
        return;
    toggles->count += toggles->known && toggles->value != now->value;
    toggles->value = now->value;
    toggles->known = true;
}

/* One toggle may come from the reset. */
static bool is_dead(const struct feed *f, int role)
{
    const struct toggles *pin = &f->toggles[2 * (size_t)role], *inner = pin + 1;
    return pin->count <= 1 && inner->count >= pin->count + 2;
}

static bool is_needed(const struct feed *f, int role)
{
    const bool follows_de =
        !f->pin_map->sampling.placed && (!f->request->has_panel || f->request->panel.de_only);
    return (role != ROLE_HS && role != ROLE_VS) || !follows_de;
}

void feed_judge_dead_pins(struct feed *feed)
{
    char others[120] = "";
    int first = -1;
    for (int role = 0; role < ROLE_VDD; role++)
        if (is_dead(feed, role) &&
            (first < 0 || (!is_needed(feed, first) && is_needed(feed, role))))
            first = role;
    if (first < 0)
        return;
    for (int role = 0; role < ROLE_VDD; role++)
        if (role != first && is_dead(feed, role))
            pnl_append(others, sizeof others, "%s%s", *others ? ", " : " The same goes for ",
                       role_names()[role]);
    const struct toggles *pin = &feed->toggles[2 * (size_t)first];
    char *name = roles_pin_name(&feed->pin_map->roles.pins[first]),
         *inner = tap_name(feed->pin_map->inner[first]);
    pnl_findings_add_as(&feed->testbed->findings, PNL_CODE_PIN_DEAD,
                        is_needed(feed, first) ? PNL_ERROR : PNL_WARNING, PNL_NO_TIME,
                        "The %s pin %.130s %s, while %.130s inside the design does. That is the "
                        "likely missing connection.%s%s",
                        role_names()[first], name,
                        pin->known ? "never moves" : "is never driven, and never moves", inner,
                        others, *others ? "." : "");
    feed->testbed->explains_no_video |=
        is_needed(feed, first) && (first < ROLE_R || first > ROLE_RGB);
    free(name);
    free(inner);
}
