/* choice.h: chooses among the units of a design that have the same name. */
#pragma once
#include "design.h"

/* A reference to a unit. */
struct query {
    struct design *design;
    const struct hdl_file *from;
    const char *name;
    const struct hdl_instance *instance; /* NULL for a package. */
};

/* Whether the unit is a cell with a name that designs often give to a module of their own. */
bool choice_is_last_resort(const struct hdl_unit *unit);
/* Whether the unit has the right name and kind. */
bool choice_is_candidate(const struct query *q, const struct hdl_unit *unit);
/* Whether a candidate has every port that the instance connects. */
bool choice_has_pins(const struct query *q, const struct hdl_unit *unit);
/* Whether it has those, and a body. */
bool choice_fits(const struct query *q, const struct hdl_unit *unit);
/* The best candidate in the files read so far, or NULL. Sets `tie` to an equally good one from a
 * file with different content, or to NULL. */
struct hdl_unit *choice_best(const struct query *q, struct hdl_unit **tie);
/* Adds a note about the first different copy that would also have fitted. */
void choice_note(const struct query *q, const struct hdl_unit *found);

/* Scores how clearly a build script near the top names this file: first by the script's nearness,
 * then by how much of the path it spells out. 0 if none does. */
unsigned choice_script_score(struct design *design, const char *path);
