/* search.h: finds the units and macros that a design uses but the user did not name. */
#pragma once
#include "design.h"

/* Parses a file's units, replacing any earlier ones. */
void search_scan(struct design *design, struct hdl_file *file);

/* Sets design->top. */
bool search_top(struct design *design, struct pnl_error *error);

/* Sets design->parameters, from project files, file lists and then from the command line. */
bool search_top_parameters(struct design *design, struct pnl_error *error);

/* Finds the unit that `from` refers to by this name, or sets `found` to NULL. `instance` is NULL
 * for a package. Fails if two different units fit equally well, or if the nearest is broken. */
bool search_unit(struct design *design, const struct hdl_file *from, const char *name,
                 const struct hdl_instance *instance, struct hdl_unit **found,
                 struct pnl_error *error);

/* A clause on why a module is unknown, from an .xci or a project file, or NULL. */
const char *search_why_unknown(struct design *design, const char *name);

/* Notes what project files, IP cores and translate_off did to the design. */
void search_add_notes(struct design *design);

/* The only file that defines a macro, or NULL. If several do, `others` lists them. */
struct hdl_file *search_macro(struct design *design, const struct hdl_file *from, const char *name,
                              struct names *others);
