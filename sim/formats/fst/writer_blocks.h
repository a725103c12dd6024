/* writer_blocks.h: each function writes one section of an FST, for writer.c. They use only section
 * types and compressions that both GTKWave and wellen, Surfer's reader, accept. */
#pragma once
#include "writer.h"

void fst_put_header(struct fst_writer *writer);
void fst_put_changes(struct fst_writer *writer);
void fst_put_widths(struct fst_writer *writer);
void fst_put_hierarchy(struct fst_writer *writer);
