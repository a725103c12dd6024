/* writer_blocks.h: the blocks of an FST, for fst_writer.c. Each function writes one to the file.
 * They are of the kinds and packings that both GTKWave and wellen, Surfer's reader, take. */
#pragma once
#include "writer.h"

void fst_put_header(struct fst_writer *writer);
void fst_put_changes(struct fst_writer *writer);
void fst_put_widths(struct fst_writer *writer);
void fst_put_hierarchy(struct fst_writer *writer);
