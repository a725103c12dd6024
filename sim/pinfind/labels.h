/* labels.h: how well each watched net's name fits each pin of a parallel link. */
#pragma once
#include "names.h"
#include "scan.h"
#include "weights.h"

/* What a name may say that a net is. */
enum label {
    LABEL_DE,
    LABEL_HS,
    LABEL_VS,
    LABEL_R,
    LABEL_G,
    LABEL_B,
    LABEL_RGB,
    LABEL_PIXEL_CLOCK,
    LABEL_CLOCK,
    /* Words that other signals have too. */
    LABEL_LIKE_DE,
    LABEL_LIKE_RGB,
    LABEL_GREY,
    LABEL_ENABLE,
    LABEL_REQUEST, /* A request for pixels, which comes before DE. */
    LABELS
};

/* A cache of name scores. Release it with free(labels.of_net). */
struct labels {
    const struct signals *signals;
    struct net_labels *of_net;
};

struct labels labels_new(const struct signals *signals);

/* As name_score(), or 0 if the net's width does not fit. */
int label_score(const struct labels *labels, const struct net *net, enum label label);

/* Whether the name clearly says DE, a sync, a colour or a clock other than `label`. */
bool label_is_other(const struct labels *labels, const struct net *net, enum label label);

/* As name_prefix(), with the label's words. */
struct prefix label_prefix(const struct net *net, enum label label);
