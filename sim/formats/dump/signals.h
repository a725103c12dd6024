/* signals.h: the signals that a dump declares, as nets. Bits that were dumped separately are joined
 * into one net. */
#pragma once
#include "base/error.h"
#include "support/map.h"

enum { MAX_SIGNALS = 300000, MAX_NAME_BYTES = 16 << 20 };

enum port_direction { PORT_UNKNOWN, PORT_INPUT, PORT_OUTPUT };

/* One signal, as a reader declares it. */
struct declaration {
    const char *scope; /* With dots between its levels; may be empty. */
    const char *name;  /* May end in a range: [7:0], [3] or (3). */
    uint64_t id;       /* Identifies its changes. Aliases share one. */
    uint32_t width;
    bool is_real;
    enum port_direction direction;
};

struct variable {
    uint64_t id;
    uint32_t scope, name; /* Offsets into the table's names. */
    uint32_t width;
    int32_t left, right; /* Its range. */
    enum port_direction direction;
    bool has_range, is_bit, is_real;
};

struct net {
    const char *scope, *name;
    const struct variable *vars; /* One, or one per bit from the lowest. */
    uint32_t width;
    uint16_t depth;
    bool split;
};

/* Zero is an empty table. signals_close() builds the nets. */
struct signals {
    struct variable *vars;
    struct net *nets;
    size_t var_count, net_count;
    char *names;
    size_t names_size, names_room;
    struct map scopes;
};

/* Some bits of a net. `low` counts from its rightmost bit. */
struct tap {
    const struct net *net;
    unsigned low, width;
};

/* Copies the strings. Fails only at a size limit. */
bool signals_add(struct signals *signals, struct declaration declared, struct pnl_error *error);

/* The same for an analyser's name, which may have / or | between levels and .. in its range. */
bool signals_add_path(struct signals *signals, const char *path, uint64_t id, uint32_t width,
                      struct pnl_error *error);

/* Reorders the declarations by scope and then by name. */
void signals_order_by_name(struct signals *signals);

void signals_close(struct signals *signals);
void signals_free(struct signals *signals);

static inline struct tap tap_whole(const struct net *net)
{
    return (struct tap){net, 0, net->width};
}

/* The bit with the nth lowest index, whichever way the range runs. */
struct tap tap_nth_bit(const struct net *net, unsigned n);

/* Convert between a bit's offset from the rightmost bit and its index in the net's range. An index
 * outside the range gives -1. */
int32_t net_index_at(const struct net *net, unsigned offset);
int64_t net_place_of(const struct net *net, int64_t index);

/* The full path, with a bit select if it is not the whole net. Free it with free(). */
char *tap_name(struct tap tap);
