/* random_run.h: a seeded run of random signals, written as a VCD or an FST, and the digest of the
 * steps that a consumer of some of their bits must get from either. */
#pragma once
#include <stdio.h>

#include "base/error.h"

struct random_run {
    uint64_t seed;
    int signals, steps;
};

/* What stands between a vector and its code, and after a change and a time. */
struct vcd_style {
    const char *before_code, *after_change, *after_time;
    int code_length; /* At least. */
    bool drops_zeros;
};

struct fst_style {
    const char *options; /* Of vcd2fst. */
    int blocks;          /* Only 1 for a file that is wrapped. */
};

/* Both return the digest that reading must give. The FST is made by GTKWave's vcd2fst. */
uint64_t random_run_write_vcd(struct random_run run, struct vcd_style style, FILE *file);
uint64_t random_run_write_fst(struct random_run run, struct fst_style style, const char *path);

/* Reads any dump twice, as if it held such a run. Both passes must agree. */
bool random_run_read(const char *path, uint64_t *digest, struct pnl_error *error);
