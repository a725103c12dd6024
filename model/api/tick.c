#include "tick.h"

#include <stdlib.h>
#include <string.h>

#include "setup.h"

static bool set_parameter(struct pnl_model *model, const char *word, size_t length,
                          struct pnl_error *error)
{
    char text[64] = "";
    pnl_append(text, sizeof text, "%.*s", (int)length, word);
    const size_t name_length = strcspn(text, "=");
    for (int i = 0; i < PNL_MAX_PARAMETERS && model->kind->parameters[i].name; i++) {
        const struct pnl_parameter *p = &model->kind->parameters[i];
        int64_t value = 0;
        if (strlen(p->name) != name_length || strncmp(p->name, text, name_length) != 0)
            continue;
        if (!text[name_length] || length >= sizeof text ||
            !pnl_parse_integer(text + name_length + 1, p->least, p->most, &value, NULL) ||
            value % p->step)
            return PNL_FAIL(error, "'%s': %s is %s number from %d to %d", text, p->name,
                            p->step == 2 ? "an even" : "a", p->least, p->most);
        model->parameters[i] = (int)value;
        return true;
    }
    return PNL_FAIL(error, "%s has no parameter '%.*s'", model->kind->module, (int)name_length,
                    text);
}

static bool start(struct pnl_model *model, const char *parameters, struct pnl_error *error)
{
    static const char separators[] = " ,\t\r\n";
    for (int i = 0; i < PNL_MAX_PARAMETERS; i++)
        model->parameters[i] = model->kind->parameters[i].usual;
    for (const char *at = parameters + strspn(parameters, separators); *at;
         at += strspn(at, separators)) {
        const size_t length = strcspn(at, separators);
        if (!set_parameter(model, at, length, error))
            return false;
        at += length;
    }
    model->twin = pnl_allocate(model->kind->twin_size, error);
    if (model->twin && model->kind->start)
        model->kind->start(model);
    return model->twin;
}

struct pnl_model *pnl_model_new(const char *module, const char *parameters, struct pnl_error *error)
{
    const struct pnl_model_kind *kinds[] = {pnl_lvds_tx_kind(), pnl_edp_tx_kind(),
                                            pnl_control_kind()};
    const char *const names[] = {kinds[0]->module, kinds[1]->module, kinds[2]->module, NULL};
    int index = 0;
    if (!pnl_choose("module", module ? module : "", names, &index, error))
        return NULL;
    struct pnl_model *model = pnl_allocate(sizeof *model, error);
    if (!model)
        return NULL;
    model->kind = kinds[index];
    if (start(model, parameters ? parameters : "", error))
        return model;
    pnl_model_free(model);
    return NULL;
}

void pnl_model_free(struct pnl_model *model)
{
    if (model)
        free(model->twin);
    free(model);
}

const struct pnl_port *pnl_model_port(const struct pnl_model *model, int port)
{
    return port >= 0 && port < model->kind->port_count ? &model->kind->ports[port] : NULL;
}

int pnl_model_find(const struct pnl_model *model, const char *name)
{
    for (int port = 0; name && port < model->kind->port_count; port++)
        if (!strcmp(model->kind->ports[port].name, name))
            return port;
    return -1;
}

bool pnl_model_set_words(struct pnl_model *model, int port, const uint32_t *words)
{
    const struct pnl_port *row = pnl_model_port(model, port);
    if (!row || row->clock)
        return false;
    for (unsigned bit = 0; bit < row->width; bit += 32)
        model->values[port][bit / 32] =
            words[bit / 32] & (row->width - bit < 32 ? (1U << (row->width - bit)) - 1 : ~0U);
    return true;
}

bool pnl_model_set(struct pnl_model *model, int port, uint64_t value)
{
    const uint32_t words[PNL_PORT_WORDS] = {(uint32_t)value, (uint32_t)(value >> 32)};
    return pnl_model_set_words(model, port, words);
}

const uint32_t *pnl_model_get_words(const struct pnl_model *model, int port)
{
    return pnl_model_port(model, port) ? model->values[port] : NULL;
}

uint64_t pnl_model_get(const struct pnl_model *model, int port)
{
    const uint32_t *words = pnl_model_get_words(model, port);
    return words ? (uint64_t)words[1] << 32 | words[0] : 0;
}

bool pnl_model_configure(struct pnl_model *model, const struct pnl_setup *setup,
                         struct pnl_error *error)
{
    return model->kind->configure(model, setup->request, error);
}

bool pnl_model_allows(const struct pnl_model *model, int port, uint64_t allowed,
                      struct pnl_error *error)
{
    const uint32_t value = model->values[port][0];
    return (value < 64 && allowed >> value & 1) ||
           PNL_FAIL(error, "%s of %s cannot be %u", model->kind->ports[port].name,
                    model->kind->module, (unsigned)value);
}

bool pnl_model_in_reset(const struct pnl_model *model, unsigned clock)
{
    return model->values[model->kind->resets[clock == 2]][0];
}

bool pnl_model_ready(const struct pnl_model *model, unsigned clock)
{
    const unsigned needed = model->kind->reset_edges;
    if (model->kind->resets_together)
        return model->reset_edges[0] >= needed && model->reset_edges[1] >= needed;
    return model->reset_edges[0] >= needed && model->reset_edges[clock == 2] >= needed;
}

bool pnl_model_tick(struct pnl_model *model, unsigned clocks, struct pnl_error *error)
{
    if (!clocks || clocks & ~model->kind->clocks)
        return PNL_FAIL(error, "%s has no clocks %u", model->kind->module, clocks);
    if (!model->kind->allows(model, error))
        return false;
    for (unsigned clock = 1; clock <= 2; clock++) {
        unsigned *edges = &model->reset_edges[clock - 1];
        if (!(clocks & clock) || *edges >= model->kind->reset_edges)
            continue;
        *edges = pnl_model_in_reset(model, clock) ? *edges + 1 : 0;
        clocks &= *edges ? ~0U : ~clock;
    }
    if (clocks)
        model->kind->tick(model, clocks);
    return true;
}
