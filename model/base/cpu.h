/* cpu.h: inlining attributes for hot loops, and the run-time choice of SIMD paths. */
#pragma once
#include <stdbool.h>

/* A PNL_FLATTEN function inlines everything that it calls, except PNL_NOINLINE functions. */
#ifdef __GNUC__
#define PNL_FLATTEN __attribute__((flatten))
#define PNL_NOINLINE __attribute__((noinline))
#else
#define PNL_FLATTEN
#define PNL_NOINLINE
#endif

/* SIMD code goes under `#if PNL_HAS_VECTOR_PATHS`, in functions marked PNL_VECTOR_PATH. */
#if defined(__x86_64__) && defined(__GNUC__)
#define PNL_HAS_VECTOR_PATHS 1
#define PNL_VECTOR_PATH __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt")))
#else
#define PNL_HAS_VECTOR_PATHS 0
#endif

/* True if this processor runs the vector paths, and PANELSIM_SIMD is not "off".
 * It reads the environment: ask once for each object, and keep the answer. */
bool pnl_cpu_takes_vector_paths(void);
