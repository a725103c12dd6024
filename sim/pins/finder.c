/* finder.c: what the finders share, and the finder for parallel RGB. */
#include "finder.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/text.h"
#include "names.h"

void ranking_offer(struct ranking *ranking, const struct survey *survey, struct tap tap, int score)
{
    if (score > ranking->score) {
        *ranking = (struct ranking){.score = score, .best = tap};
        return;
    }
    if (score < ranking->score || !ranking->best.net ||
        ranking->rival_count == PNL_COUNT(ranking->rivals))
        return;
    if (survey_of(survey, tap)->fingerprint != survey_of(survey, ranking->best)->fingerprint)
        ranking->rivals[ranking->rival_count++] = tap;
}

bool ranking_settle(const struct ranking *ranking, struct finder *finder, int role)
{
    if (ranking->best.net && !ranking->rival_count)
        roles_add(&finder->roles, role, ranking->best);
    if (!ranking->rival_count)
        return true;
    char choices[600] = "";
    for (unsigned i = 0; i <= ranking->rival_count; i++) {
        char *name = tap_name(i ? ranking->rivals[i - 1] : ranking->best),
             *word = text_shell_word(name);
        pnl_append(choices, sizeof choices, "%s--signal %s=%s", i ? " or " : "", role_names()[role],
                   word);
        free(word);
        free(name);
    }
    return PNL_FAIL(&finder->doubt, "several signals could be %s; say which with %s",
                    role_names()[role], choices);
}

int finder_nearness(const struct net *net, const struct net *anchor)
{
    if (!anchor)
        return net->depth < 10 ? 80 - 8 * net->depth : 0;
    const size_t likeness = name_likeness(net->name, anchor->name);
    return (net->scope == anchor->scope ? 70
            : net->depth < 10           ? 20 - 2 * net->depth
                                        : 0) +
           2 * (int)(likeness < 8 ? likeness : 8);
}

static bool is_power_pin(const struct roles *roles, const struct net *net)
{
    for (int role = ROLE_VDD; role < ROLE_COUNT; role++)
        if (roles_have(roles, role) && roles->pins[role].taps[0].net == net && net->width == 1)
            return true;
    return false;
}

/* The best net whose name is one of `words`, among those of the widths in `widths` (bit n: n bits).
 */
static struct ranking finder_by_name(const struct finder *finder, const char *words,
                                     uint64_t widths, const struct net *anchor)
{
    const struct survey *survey = finder->survey;
    struct ranking ranking = {0};
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        const int score =
            net->width < 64 && widths >> net->width & 1 ? name_score(net->name, words) : 0;
        if (score > 0 && !is_power_pin(&finder->roles, net))
            ranking_offer(&ranking, survey, tap_whole(net),
                          score + finder_nearness(net, anchor) +
                              (survey_of(survey, tap_whole(net))->changes > 2 ? 30 : 0));
    }
    return ranking;
}

bool finder_clock(struct finder *finder, const int *roles, size_t count, const char *words)
{
    const struct survey *survey = finder->survey;
    const struct net *anchor = finder->roles.pins[roles[0]].taps[0].net;
    struct ranking ranking = {0};
    for (size_t i = 0; i < survey->watched_count && !roles_have(&finder->roles, ROLE_CLK); i++) {
        const struct net *net = survey->watched[i];
        const struct behaviour *clock = survey_of(survey, tap_whole(net));
        const struct name name = name_split(net->name);
        const int named = name_score(net->name, words) > 0                                  ? 200
                          : name_has(&name, "clk clock ck") || strcasestr(net->name, "clk") ? 100
                                                                                            : 0;
        if (net->width != 1 || net == anchor || (!behaviour_is_clock(clock) && !named))
            continue;
        /* A multiple of the right clock keeps time too, but nothing changes that quickly. */
        bool fits = behaviour_is_clock(clock), quickest = false;
        for (size_t r = 0; r < count; r++)
            for (unsigned t = 0; t < finder->roles.pins[roles[r]].count; t++) {
                const struct behaviour *pin =
                    survey_of(survey, finder->roles.pins[roles[r]].taps[t]);
                fits &= behaviour_keeps_time(pin, clock->mean_period_ps, 0.3) &&
                        net != finder->roles.pins[roles[r]].taps[t].net;
                quickest |=
                    pin->shortest_ps && (double)pin->shortest_ps < 1.5 * clock->mean_period_ps;
            }
        if (fits || named)
            ranking_offer(&ranking, survey, tap_whole(net),
                          1 + 1000 * fits + 300 * (fits && quickest) + named +
                              (clock->rises > 2 ? 50 : 0) + (net->scope == anchor->scope ? 20 : 0) -
                              net->depth % 16 - 4 * name_is_negative(net->name));
    }
    /* Clocks of one period and phase serve equally well, even if one starts later. */
    unsigned rivals = 0;
    for (unsigned i = 0; i < ranking.rival_count; i++)
        if (survey_of(survey, ranking.rivals[i])->period_ps !=
            survey_of(survey, ranking.best)->period_ps)
            ranking.rivals[rivals++] = ranking.rivals[i];
    ranking.rival_count = rivals;
    if (!ranking_settle(&ranking, finder, ROLE_CLK))
        return false;
    return roles_have(&finder->roles, ROLE_CLK) ||
           PNL_FAIL(&finder->doubt,
                    "no clock goes with %s; dump it, or name it with --signal clk=NAME",
                    anchor->name);
}

unsigned finder_family(const struct survey *survey, const struct net *net, int which,
                       const struct net **members, unsigned room)
{
    const struct net *by_number[40] = {0};
    struct member own, other;
    unsigned count = 0;
    if (!name_as_member(net->name, which, &own))
        return 0;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *sibling = survey->watched[i];
        if (sibling->scope == net->scope && sibling->width == net->width &&
            *sibling->name == *net->name && name_as_member(sibling->name, which, &other) &&
            !strcmp(other.stem, own.stem) && other.number < (int)PNL_COUNT(by_number))
            by_number[other.number] = sibling;
    }
    for (size_t i = 0; i < PNL_COUNT(by_number) && count < room; i++)
        if (by_number[i])
            members[count++] = by_number[i];
    return count;
}

/* A vector, or bits with a number each, as a logic analyser names them. */
static bool find_colour(struct finder *finder, int role, const char *words, uint64_t widths,
                        const struct net *anchor)
{
    if (roles_have(&finder->roles, role))
        return true;
    struct ranking ranking = finder_by_name(finder, words, widths, anchor);
    if (ranking.best.net)
        return ranking_settle(&ranking, finder, role);
    const struct net *members[32];
    ranking = finder_by_name(finder, words, 2, anchor);
    unsigned count = ranking.best.net ? finder_family(finder->survey, ranking.best.net, 0, members,
                                                      PNL_COUNT(members))
                                      : 0;
    if (ranking.best.net && count < 2) {
        members[0] = ranking.best.net;
        count = 1;
    }
    for (unsigned i = 0; (widths >> count & 1 || (count == 1 && role != ROLE_RGB)) && i < count;
         i++)
        roles_add(&finder->roles, role, tap_whole(members[i]));
    return true;
}

static bool find_bit(struct finder *finder, int role, const char *words, const struct net *anchor)
{
    const struct ranking ranking = finder_by_name(finder, words, 2, anchor);
    return roles_have(&finder->roles, role) || ranking_settle(&ranking, finder, role);
}

static bool find_colours(struct finder *finder, const struct net *anchor)
{
    static const char *const words[] = {"r red rdata", "g green grn gdata", "b blue blu bdata"};
    const uint64_t bus_widths =
        1ULL << 12 | 1ULL << 15 | 1ULL << 16 | 1ULL << 18 | 1ULL << 24 | 1ULL << 30 | 1ULL << 36;
    struct roles *roles = &finder->roles;
    const bool named =
        roles_have(roles, ROLE_R) || roles_have(roles, ROLE_G) || roles_have(roles, ROLE_B);
    for (int i = 0; i < 3 && !roles_have(roles, ROLE_RGB); i++)
        if (!find_colour(finder, ROLE_R + i, words[i], 0x1fffc, anchor))
            return false;
    if (named || roles_run(roles, ROLE_R, 3) == 3)
        return true;
    memset(&roles->pins[ROLE_R], 0, 3 * sizeof roles->pins[0]);
    return find_colour(finder, ROLE_RGB, "rgb data pixel pix color colour dat pdata dout d pixdata",
                       bus_widths, anchor);
}

enum finding_state find_parallel(struct finder *finder)
{
    static const int clocked[] = {ROLE_DE, ROLE_HS, ROLE_R, ROLE_G, ROLE_B, ROLE_RGB};
    struct roles *roles = &finder->roles;
    if (!roles_have(roles, ROLE_DE) &&
        !find_bit(finder, ROLE_DE, "de den dena enab dataenable dataen vde", NULL))
        return FOUND_SEVERAL;
    if (!roles_have(roles, ROLE_DE) &&
        !find_bit(finder, ROLE_DE,
                  "active visible blank blankn nblank videoon displayon dispena drawarea "
                  "displayarea dval dv valid enable",
                  NULL))
        return FOUND_SEVERAL;
    if (!roles_have(roles, ROLE_DE))
        return FOUND_NOTHING;
    const struct tap de = roles->pins[ROLE_DE].taps[0];
    if (!find_bit(finder, ROLE_HS, "hs hsync hsyncn nhsync horizsync hsy hsyn", de.net) ||
        !find_bit(finder, ROLE_VS, "vs vsync vsyncn nvsync vertsync vsy vsyn", de.net) ||
        !find_colours(finder, de.net) ||
        !finder_clock(finder, clocked, PNL_COUNT(clocked),
                      "pclk pixclk pixelclk pixelclock pixclock clkpix clkpixel dclk dotclk pck "
                      "lcdclk vgaclk pxlclk"))
        return FOUND_SEVERAL;
    return survey_of(finder->survey, de)->changes > 8 ? FOUND : FOUND_BY_NAME;
}

void find_power(struct finder *finder)
{
    static const struct {
        int role;
        const char *words;
    } pins[] = {
        {ROLE_VDD, "vdd lcdvdd vdden vddenable lcdvcc vcc vccen pwren poweren panelpower"},
        {ROLE_VLED, "vled vleden ledvcc vbl blpwr blpower ledpower"},
        {ROLE_PWM, "pwm blpwm ledpwm backlightpwm vpwm"},
        {ROLE_LED_EN, "leden ledenable blen blenable blon backlighten backlightenable bklten"},
        {ROLE_HPD, "hpd"},
        {ROLE_AUX, "aux auxp auxch auxline"},
        {ROLE_VIDEO, "videovalid linken linkon lvdsen"},
    };
    for (size_t i = 0; i < PNL_COUNT(pins); i++) {
        struct ranking ranking = {0};
        for (size_t n = 0;
             n < finder->survey->watched_count && !roles_have(&finder->roles, pins[i].role); n++) {
            const struct net *net = finder->survey->watched[n];
            const bool is_supply = net->vars->is_real && pins[i].role <= ROLE_VLED;
            const int score =
                is_supply || net->width == 1 ? name_score(net->name, pins[i].words) : 0;
            if (score > 70) /* A voltage tells more than the switch that turns it on. */
                ranking_offer(&ranking, finder->survey, tap_whole(net),
                              score + finder_nearness(net, NULL) + 40 * is_supply);
        }
        /* "video_valid" is also a common name for DE, which changes on every line. */
        if (ranking.best.net &&
            (pins[i].role != ROLE_VIDEO || (roles_have(&finder->roles, ROLE_VDD) &&
                                            survey_of(finder->survey, ranking.best)->changes <= 8)))
            roles_add(&finder->roles, pins[i].role, ranking.best);
    }
}

void finder_describe_candidates(const struct survey *survey, char *text, size_t size)
{
    char lists[3][200] = {"", "", ""};
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        const struct behaviour *b = survey_of(survey, tap_whole(net));
        char *list = lists[net->width > 1                                    ? 2
                           : behaviour_is_clock(b) && b->period_ps < 1000000 ? 0
                                                                             : 1],
             *name = tap_name(tap_whole(net));
        if (b->changes > 1 && strlen(list) + strlen(name) < 170)
            pnl_append(list, sizeof lists[0], " %s", name);
        free(name);
    }
    pnl_append(text, size, "clocks:%s; other bits that change:%s; vectors:%s",
               *lists[0] ? lists[0] : " none", *lists[1] ? lists[1] : " none",
               *lists[2] ? lists[2] : " none");
}
