/* adapt.h: the few changes that a source file needs before a tool reads it. Lines keep their
 * numbers, except in cells. */
#pragma once
#include "design/sources/design.h"

/* Inputs that are declared tri0 or tri1, as in Intel's wrappers, are what tools differ in most. */
enum reader {
    READER_PLAIN,
    /* An open input reads 0 anyway, and Verilator 5.006 refuses .pin(0) on a tri0. */
    READER_ZEROED_VERILATOR,
    /* It knows neither word, but takes an input's default as an attribute. */
    READER_YOSYS
};

/* The text for the tool, which is file->text itself if nothing has to change. */
const char *adapt_source(struct design *design, const struct hdl_file *file, enum reader reader);
