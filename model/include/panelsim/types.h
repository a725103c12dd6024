/* types.h: errors and findings. Include <panelsim/panelsim.h> rather than this. */
#ifndef PNL_TYPES_H
#define PNL_TYPES_H
#include <stdint.h>

/* Marks what the shared library exports. */
#ifdef __GNUC__
#define PNL_API __attribute__((visibility("default")))
#else
#define PNL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* One line that names the cause. Set only by a call that fails. */
struct pnl_error {
    char message[768];
};

#define PNL_NO_TIME (-1)

enum pnl_severity { PNL_NOTE, PNL_WARNING, PNL_ERROR };

/* "note", "warning" or "error". */
PNL_API const char *pnl_severity_name(enum pnl_severity severity);

/* What a finding would do to a real panel, from the mildest. It is inferred, not measured. */
enum pnl_effect {
    PNL_EFFECT_NONE,
    PNL_EFFECT_OFF_NOMINAL, /* Unlike the mode, but not known to be outside the panel's limits. */
    PNL_EFFECT_WRONG_PICTURE,
    PNL_EFFECT_DARK,
    PNL_EFFECT_HARM
};

/* "none", "off-nominal", "wrong-picture", "dark" or "harm". */
PNL_API const char *pnl_effect_name(enum pnl_effect effect);

struct pnl_finding {
    char code[32]; /* Stable: scripts match on it. */
    enum pnl_severity severity;
    char message[512];
    int64_t time_ps; /* When it first showed, or PNL_NO_TIME. */
    uint64_t count;  /* How often it showed. */
};

#ifdef __cplusplus
}
#endif
#endif
