/* vcd_header.h: the definitions of a VCD, as nets. Bits that were dumped one by one make one net.
 */
#pragma once
#include "input.h"
#include "key_map.h"

enum { MOST_SIGNALS = 300000, MOST_NAME_BYTES = 16 << 20 };

struct vcd_var {
    uint64_t id;          /* key_of() its identifier code. */
    uint32_t scope, name; /* Offsets into the header's names. */
    uint32_t width;
    int32_t left, right; /* Its range. */
    bool has_range, is_bit, is_real;
};

struct net {
    const char *scope, *name;
    const struct vcd_var *vars; /* One, or one per bit from the lowest. */
    uint32_t width;
    uint16_t depth;
    bool split;
};

struct vcd_header {
    uint64_t unit_fs; /* Of a timestamp. */
    struct vcd_var *vars;
    struct net *nets;
    size_t var_count, net_count;
    char *names;
    size_t names_size;
};

/* Some bits of a net. `low` counts from its rightmost bit. */
struct tap {
    const struct net *net;
    unsigned low, width;
};

/* Reads up to the end of the definitions. With a NULL header, it only passes over them. */
bool vcd_read_header(struct input *input, struct vcd_header *header, struct pnl_error *error);
void vcd_header_free(struct vcd_header *header);

static inline struct tap tap_whole(const struct net *net)
{
    return (struct tap){net, 0, net->width};
}

/* The bit with the nth lowest index, whichever way the range runs. */
struct tap tap_nth_bit(const struct net *net, unsigned n);

/* The index in the net's range of the bit at this place, and the place for an index (or -1). */
int32_t net_index_at(const struct net *net, unsigned place);
int64_t net_place_of(const struct net *net, int64_t index);

/* The full path, with a bit select if it is not the whole net. Free it with free(). */
char *tap_name(struct tap tap);
