/* finder.h: finds the pins among a dump's signals, by name and by behaviour. Roles that are
 * already filled stay as they are. */
#pragma once
#include "labels.h"
#include "roles.h"
#include "sampling.h"
#include "testbed/request.h"

enum search_result {
    FOUND_NOTHING,
    FOUND_SEVERAL, /* Which cannot be told apart; the error lists them. */
    FOUND_BY_NAME, /* But they have not yet behaved like the link. */
    FOUND
};

struct finder {
    const struct scan *scan;
    const struct labels *labels;
    const struct pnl_request *request;
    const struct pnl_link_request *link_request; /* The link of the wishes. */
    bool edge_is_given;

    struct roles roles;
    struct tap inner[ROLE_VDD]; /* For a pin that has not moved: what should drive it. */
    struct tap minus[ROLE_VDD]; /* The other wire of a pair. */
    struct sampling sampling;
    struct {
        unsigned count;
        struct {
            enum pnl_code code;
            char message[400];
        } items[6];
    } notes; /* What was assumed. */
    struct pnl_error ambiguity;
    bool judges_inside;   /* Nets inside the design stand in for pins that could not be told. */
    bool needs_more_data; /* Though FOUND, more of the dump could change the choice. */
    bool is_clear_video;  /* Its names and many lines leave no doubt that it is parallel video. */
    bool unproven;        /* No names bear it out, so it is a link only if lines come out of it. */
};

enum search_result find_parallel(struct finder *finder);
enum search_result find_lvds(struct finder *finder);
enum search_result find_lvds_words(struct finder *finder);
enum search_result find_edp(struct finder *finder);
enum search_result find_tmds(struct finder *finder);

/* Supplies, backlight, HPD and AUX, where the dump has them. */
void find_power(struct finder *finder);

/* Sets `inner`. A pin that was not given gives way to a namesake around it
 * that has not moved. */
void find_same_name_nets(struct finder *finder, const struct roles *given, bool serial);

/* A - wire that was found, and not given, gives way to its + wire, which may show its nature later.
 */
void prefer_plus_wires(struct finder *finder, const struct roles *given);
void find_minus_wires(struct finder *finder);

/* What to try, where nothing was found. */
void finder_describe_candidates(const struct scan *scan, char *text, size_t size);

/* For the finders. */

void finder_note(struct finder *finder, enum pnl_code code, const char *format, ...)
    PNL_PRINTF(3, 4);

/* Whether any of the tap's bits has a role. */
bool finder_uses(const struct finder *finder, struct tap tap);

/* Whether the net's scope lies within that of `outer`. */
bool net_is_inside(const struct net *net, const struct net *outer);

/* Keeps the best of what it is offered, and the rivals that are as good but not copies of it. */
struct ranking {
    int score;
    struct tap best, ties[4];
    unsigned tie_count;
};
void ranking_add(struct ranking *ranking, const struct scan *scan, struct tap tap, int score);

/* Fills the role with the winner. With rivals, it adds to the doubt instead and returns false. */
bool ranking_assign(const struct ranking *ranking, struct finder *finder, int role);

/* Favours the top of the hierarchy, and with an anchor, its scope and names like its name. */
int finder_proximity(const struct net *net, const struct net *anchor);

/* The clock that the given pins change with. */
bool finder_clock(struct finder *finder, const int *roles, size_t count, const char *words);

/* The nets that differ from `net` only in a number, in its order. Returns how many, `net` included.
 */
unsigned finder_numbered_nets(const struct scan *scan, const struct net *net, int which,
                              const struct net **members, unsigned room);
