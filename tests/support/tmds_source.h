/* tmds_source.h: a DVI and HDMI encoder for tests, since the product has only the receiver. */
#pragma once
#include "testing.h"

/* Zero is the state in blanking. */
unsigned tmds_encode(int *disparity, unsigned byte);

/* One entry for each pixel clock, with lane n in bits 10n+9:10n. With `hdmi` there are guard bands,
 * and a data island in each blanking that has room. Free the words with free(). */
uint32_t *tmds_words(const struct pnl_signal *signal, unsigned frames, bool hdmi, size_t *count);
