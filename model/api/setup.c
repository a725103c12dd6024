#include "setup.h"

#include <stdlib.h>
#include <string.h>

#include "../base/text.h"
#include "../edid/edid.h"
#include "../panel/link_choice.h"
#include "../video/modeline.h"
#include "words.h"

struct choices {
    const char *mode;
    int stream; /* -1 for the link's own. */
    struct pnl_link_request link;
};

static bool take_option(struct pnl_setup *s, struct choices *choices, const char *name,
                        const char *value, struct pnl_error *error)
{
    int key = 0;
    if (pnl_choose("", name, pnl_link_keys(), &key, NULL)) {
        const bool is_switch = key == PNL_KEY_MIRROR || key == PNL_KEY_DUAL;
        return pnl_link_request_set(&choices->link, (enum pnl_link_key)key,
                                    is_switch && !*value ? "on" : value, error);
    }
    if (strcmp(name, "stream") == 0)
        return pnl_choose("stream", value, pnl_stream_names(), &choices->stream, error);
    if (strcmp(name, "pattern") == 0) {
        s->has_picture = true;
        return pnl_content_parse(value, &s->signal.content, error);
    }
    if (strcmp(name, "strict") == 0) {
        s->strict = true;
        return !*value || PNL_FAIL(error, "it takes no value");
    }
    if (strcmp(name, "mode") != 0)
        return PNL_FAIL(error, "unknown option; there are --mode, --pattern, --stream, --strict "
                               "and the link's settings, such as --mapping");
    choices->mode = value;
    return *value || PNL_FAIL(error, "it needs a value");
}

static bool take_options(struct pnl_setup *s, struct choices *choices, const char *const *words,
                         struct pnl_error *error)
{
    while (*++words) {
        if (!pnl_starts_with(*words, "--"))
            return PNL_FAIL(error, "'%.80s' is no option; each starts with --", *words);
        const char *equals = strchr(*words, '='), *value = equals ? equals + 1 : "";
        char name[40] = "";
        pnl_append(name, sizeof name, "%.*s", (int)strcspn(*words + 2, "="), *words + 2);
        if (!equals && words[1] && !pnl_starts_with(words[1], "--"))
            value = *++words;
        struct pnl_error cause;
        if (!take_option(s, choices, name, value, &cause))
            return PNL_FAIL(error, "--%s: %s", name, cause.message);
    }
    return true;
}

static bool settle(struct pnl_setup *s, const struct choices *choices, struct pnl_error *error)
{
    static const enum pnl_stream_kind own[] = {[PNL_LINK_PARALLEL] = PNL_STREAM_PIXEL,
                                               [PNL_LINK_LVDS] = PNL_STREAM_LVDS,
                                               [PNL_LINK_EDP] = PNL_STREAM_EDP};
    const struct pnl_mode *mode = pnl_panel_mode(&s->panel, choices->mode, error);
    const struct pnl_link *link = &s->signal.link;
    s->request = s->panel.link;
    if (!mode || !pnl_link_request_merge(&s->request, &choices->link, error))
        return false;
    /* Where the panel leaves the link open, the stream that is asked for settles it. */
    if (choices->stream >= 0 && !pnl_link_stated(&s->request, PNL_KEY_LINK))
        pnl_link_request_set(&s->request, PNL_KEY_LINK,
                             choices->stream == PNL_STREAM_PIXEL  ? "parallel"
                             : choices->stream == PNL_STREAM_LVDS ? "lvds"
                                                                  : "edp",
                             NULL);
    s->has_mode = choices->mode;
    s->signal.mode = *mode;
    if (!pnl_link_choose(&s->request, mode, &s->signal.link, &s->notes, error))
        return false;
    s->stream = choices->stream < 0 ? own[link->kind] : (enum pnl_stream_kind)choices->stream;
    return pnl_stream_exists(s->stream, link) ||
           PNL_FAIL(error, "there is no %s stream, because the link is %s",
                    pnl_stream_names()[s->stream], pnl_link_name(link->kind));
}

static struct pnl_setup *allocate(struct pnl_error *error)
{
    struct pnl_setup *setup = calloc(1, sizeof *setup);
    if (!setup)
        pnl_error_set(error, "out of memory");
    return setup;
}

static struct pnl_setup *complete(struct pnl_setup *setup, bool has_panel, const char *options,
                                  struct pnl_error *error)
{
    struct choices choices = {.stream = -1};
    const char **words = has_panel ? pnl_split_words("", options ? options : "", error) : NULL;
    const bool ok =
        words && take_options(setup, &choices, words, error) && settle(setup, &choices, error);
    free(words);
    if (ok)
        return setup;
    pnl_setup_free(setup);
    return NULL;
}

static bool find_panel(const char *name, struct pnl_panel *panel, struct pnl_error *error)
{
    if (!name)
        return PNL_FAIL(error, "no panel is named");
    return pnl_is_modeline(name) ? pnl_panel_from_modeline(name, panel, error)
                                 : pnl_builtin_find(name, panel, error);
}

struct pnl_setup *pnl_setup_new(const char *panel, const char *options, struct pnl_error *error)
{
    struct pnl_setup *setup = allocate(error);
    return complete(setup, setup && find_panel(panel, &setup->panel, error), options, error);
}

struct pnl_setup *pnl_setup_from_edid(const uint8_t *edid, size_t size, const char *options,
                                      struct pnl_error *error)
{
    struct pnl_setup *setup = allocate(error);
    return complete(setup, setup && pnl_edid_parse(edid, size, &setup->panel, error), options,
                    error);
}

void pnl_setup_free(struct pnl_setup *setup)
{
    if (setup)
        pnl_picture_free(&setup->image);
    free(setup);
}

bool pnl_setup_set_image(struct pnl_setup *setup, int32_t width, int32_t height, const uint8_t *rgb,
                         struct pnl_error *error)
{
    struct pnl_picture image;
    if (!pnl_picture_init(&image, width, height, 8, error))
        return false;
    for (size_t i = 0; i < (size_t)width * (size_t)height; i++, rgb += 3)
        image.pixels[i] = pnl_rgb(rgb[0], rgb[1], rgb[2]);
    pnl_picture_free(&setup->image);
    setup->image = image;
    setup->signal.content =
        (struct pnl_content){.pattern = PNL_PATTERN_EXTERNAL, .image = &setup->image};
    setup->has_picture = true;
    return true;
}

struct pnl_setup *pnl_setup_copy(const struct pnl_setup *setup, struct pnl_error *error)
{
    if (!setup) {
        pnl_error_set(error, "the setup is NULL");
        return NULL;
    }
    const struct pnl_picture *image = setup->signal.content.image;
    struct pnl_setup *copy = allocate(error);
    if (!copy)
        return NULL;
    *copy = *setup;
    if (!image)
        return copy;
    if (!pnl_picture_init(&copy->image, image->width, image->height, image->bpc, error)) {
        free(copy);
        return NULL;
    }
    pnl_picture_fit(&copy->image, image);
    copy->signal.content.image = &copy->image;
    return copy;
}

unsigned pnl_stream_lanes(enum pnl_stream_kind stream, const struct pnl_link *link)
{
    if (stream == PNL_STREAM_LVDS)
        return pnl_mapping_lanes(link->lvds.mapping) << link->lvds.dual;
    return stream == PNL_STREAM_PIXEL ? 0 : link->edp.lanes;
}

uint64_t pnl_stream_edge_rate(enum pnl_stream_kind stream, const struct pnl_signal *signal)
{
    if (stream >= PNL_STREAM_EDP)
        return 2 * (uint64_t)pnl_edp_symbol_hz(signal->link.edp.rate);
    return 2 * (uint64_t)signal->mode.clock_hz / pnl_stream_row_values(stream, &signal->link);
}

struct pnl_format pnl_setup_format(const struct pnl_setup *setup)
{
    const struct pnl_mode *mode = &setup->signal.mode;
    const struct pnl_axis *h = &mode->h, *v = &mode->v;
    return (struct pnl_format){.clock_hz = mode->clock_hz,
                               .hactive = h->active,
                               .hfront = h->front,
                               .hsync = h->sync,
                               .hback = h->back,
                               .vactive = v->active,
                               .vfront = v->front,
                               .vsync = v->sync,
                               .vback = v->back,
                               .hsync_high = h->polarity == PNL_ACTIVE_HIGH,
                               .vsync_high = v->polarity == PNL_ACTIVE_HIGH,
                               .bpc = setup->signal.link.bpc,
                               .lanes = pnl_stream_lanes(setup->stream, &setup->signal.link)};
}
