/* finder.h: finds the pins among a dump's signals, by name and by behaviour. Roles that are
 * already filled stay as they are. */
#pragma once
#include "labels.h"
#include "pinmap/roles.h"
#include "pinmap/sampling.h"
#include "testbed/request.h"

enum search_result {
    FOUND_NOTHING,
    FOUND_SEVERAL, /* Several sets of pins fit equally well; `ambiguity` lists them. */
    FOUND_BY_NAME, /* The names fit, but the signals have not yet behaved like the link. */
    FOUND
};

struct finder {
    const struct scan *scan;
    const struct labels *labels;
    const struct pnl_request *request;
    const struct pnl_link_request *link_request; /* Short for &request->link. */
    bool edge_is_given;
    unsigned clocks_per_pixel; /* 0 if not given. */
    const struct roles *given;

    struct roles roles;
    uint64_t doubted;              /* Bit n: as in the pin map. */
    uint64_t named;                /* Bit n: a name gave the pin with that role. */
    struct tap inner[ROLE_VDD];    /* For an idle pin: the net that should drive it. */
    struct tap minus[ROLE_VDD];    /* The other wire of a pair. */
    const struct net *unread_lane; /* Named as a serial lane, and does not behave like one. */
    struct sampling sampling;
    struct {
        unsigned count;
        struct {
            enum pnl_code code;
            char message[400];
        } items[10];
    } notes; /* What was assumed. */
    struct pnl_error ambiguity;
    bool judges_inside;   /* Nets inside the design stand in for pins that were not identified. */
    bool colours_traced;  /* The colour pins are copies of named nets inside the design. */
    bool needs_more_data; /* Though FOUND, more of the dump could change the choice. */
    bool is_clear_video;  /* Parallel video with clear names and many lines. */
    bool unproven;        /* No name confirms it, so it is a link only if it decodes into lines. */
};

enum search_result find_parallel(struct finder *finder);
enum search_result find_lvds(struct finder *finder);
enum search_result find_lvds_words(struct finder *finder);
enum search_result find_edp(struct finder *finder);
enum search_result find_tmds(struct finder *finder);

/* Supplies, backlight, HPD and AUX, where the dump has them. */
void find_power(struct finder *finder);

/* Sets `inner` from the nets that have a pin's name in another scope. One further out replaces a
 * pin that the user did not give, if it is idle or is named as a lane. */
void find_same_name_nets(struct finder *finder, bool serial);

/* For serial lanes whose clock was found further inside: takes the clock pin beside them, or warns.
 */
void claim_outer_clock(struct finder *finder);

/* Replaces each - wire with its + wire, which may start to run later. Given pins stay. */
void prefer_plus_wires(struct finder *finder);
void find_minus_wires(struct finder *finder);

/* Warns if the pins that were found are not serial, while serial ones lie no further inside.
 * `unread_lane` is that of any finder, or NULL. */
void doubt_inner_bus(struct finder *finder, const struct net *unread_lane);

/* Warns if a connector outside the pins that were found is idle. */
void doubt_idle_connector(struct finder *finder);

/* The net of the first pin of the link, or NULL. */
const struct net *finder_first_pin(const struct finder *finder);

/* For the finders. */

void finder_note(struct finder *finder, enum pnl_code code, const char *format, ...)
    PNL_PRINTF(3, 4);

/* Warns that the reading needs an excuse. `role` is the one that the user should check. */
void finder_doubt(struct finder *finder, int role, const char *format, ...) PNL_PRINTF(3, 4);

/* Records that names gave the roles from `first` to `last`, if they did. */
void finder_mark_named(struct finder *finder, int first, int last, bool named);

/* Such as "--signal de=tb.a", quoted for a shell. A tap with no net is "none". */
struct signal_option {
    char text[160];
};
struct signal_option signal_option_of(int role, struct tap tap);

/* Whether any of the tap's bits has a role. */
bool finder_uses(const struct finder *finder, struct tap tap);

/* Whether none of the taps moves, except at reset. */
bool taps_are_idle(const struct scan *scan, const struct tap *taps, unsigned count);

/* Whether the net's scope lies within that of `outer`. */
bool net_is_inside(const struct net *net, const struct net *outer);

/* Whether they are named as the two wires of a pair, in either order. */
bool nets_are_pair(const struct net *a, const struct net *b);

/* The tap with the highest score so far, and those that tie with it without being copies of it. */
struct ranking {
    int score;
    struct tap best, ties[4];
    unsigned tie_count;
};

/* A score of 0 or less is ignored. */
void ranking_add(struct ranking *ranking, const struct scan *scan, struct tap tap, int score);

/* Gives the role to the best tap. With ties, it describes them in `ambiguity` and returns false. */
bool ranking_assign(const struct ranking *ranking, struct finder *finder, int role);

/* Higher near the top, or with an anchor, in its scope and for a name like its name. */
int finder_proximity(const struct net *net, const struct net *anchor);

/* Finds the clock that `count` roles from `first` on change with. `words` are its usual names. */
bool finder_clock(struct finder *finder, int first, unsigned count, const char *words);

/* The nets whose names differ from that of `net` only in their `which`th number from the end, in
 * the order of that number. Returns how many, `net` included. */
unsigned finder_numbered_nets(const struct scan *scan, const struct net *net, int which,
                              struct tap *members, unsigned room);

/* A qsort() order for taps: as the dump declares them. */
int tap_compare_declared(const void *left, const void *right);

/* Of `count` LVDS lanes, how many belong to each link. */
static inline unsigned lvds_lanes_per_link(unsigned count)
{
    return count > LVDS_MAX_LANES ? count / 2 : count;
}

/* Fills the roles from `first` on. Lanes of a second link go to ROLE_D0B and on. */
void finder_add_lanes(struct finder *finder, int first, const struct tap *lanes, unsigned count);

/* Appends the --signal options for one link's lanes. `suffix` follows each role's number. */
void append_lane_options(char *text, size_t size, const struct tap *lanes, unsigned count,
                         const char *suffix);
