/* reader.h: what the two halves of the VCD reader share. */
#pragma once
#include "formats/dump/dump.h"
#include "formats/dump/timeline.h"

/* Reads up to the end of the definitions. With a NULL dump, it only passes over them. */
bool vcd_read_header(struct input *input, struct dump *dump, struct timeline *timeline,
                     struct pnl_error *error);
