/* pin_map.h: which of a dump's signals are the pins, and how to sample them. The finder makes it,
 * and nothing changes it afterwards. */
#pragma once
#include "findings/findings.h"
#include "link/link.h"
#include "roles.h"
#include "sampling.h"

/* Why a signal has its role. */
enum pin_reason { PIN_STATED, PIN_BY_NAME, PIN_BY_BEHAVIOUR };

/* One way in which the finder tried to read the signals. */
struct reading {
    const char *link;
    char result[200];
};

/* What the finder saw, for a run that shows no frame. */
struct survey {
    const struct net *moved[48]; /* The outermost nets that change, and are not inputs. */
    size_t moved_count, more_moved;
    struct reading readings[5];
    size_t reading_count;
    char candidates[440]; /* The signals that change, by kind, for a message. */
};

struct pin_map {
    bool has_link;
    enum pnl_link_kind kind;
    struct roles roles;
    enum pin_reason reasons[ROLE_COUNT];
    uint64_t doubted; /* Bit n: that role needed an excuse. CE stands for the clocks per pixel. */
    struct tap inner[ROLE_VDD]; /* For an idle pin: the net that should drive it. */
    struct tap minus[ROLE_VDD]; /* The other wire of a pair. */
    struct sampling sampling;
    struct pnl_findings findings; /* What was assumed. */
    bool unproven;        /* Only their behaviour, and no name, says that the signals are a link. */
    bool judges_inside;   /* Nets inside the design stand in for pins that were not identified. */
    bool colours_traced;  /* The colour pins are copies of named nets inside the design. */
    bool link_in_windows; /* The dump has the link only in short windows, so it is not judged. */
    struct survey survey;
};

/* Whether there is a supply or an LED enable. A PWM alone is not a power sequence. */
static inline bool pin_map_has_power(const struct pin_map *map)
{
    return roles_have(&map->roles, ROLE_VDD) || roles_have(&map->roles, ROLE_VLED) ||
           roles_have(&map->roles, ROLE_LED_EN);
}

static inline bool pin_map_has_i2c(const struct pin_map *map)
{
    return roles_have(&map->roles, ROLE_SCL) && roles_have(&map->roles, ROLE_SDA);
}

/* Whether it has nothing to judge or decode. */
static inline bool pin_map_is_empty(const struct pin_map *map)
{
    return !map->has_link && !pin_map_has_power(map) && !roles_have(&map->roles, ROLE_AUX) &&
           !pin_map_has_i2c(map);
}
