#include "vcd_header.h"

#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/process.h"

enum { LONGEST_NAME = 4096 };

struct parser {
    struct input *input;
    struct vcd_header *header;
    struct pnl_error *error;
    struct key_map scopes;
    char word[LONGEST_NAME]; /* Empty at the end of the input. */
    char path[LONGEST_NAME];
    size_t path_ends[LONGEST_NAME / 2], depth;
};

static bool fail(const struct parser *p, const char *reason)
{
    return input_fail(p->input, p->input->at, p->error, "%s", reason);
}

/* A longer word is cut. */
static bool next_word(struct parser *p)
{
    struct input *in = p->input;
    *p->word = '\0';
    for (;; in->at++) {
        if (in->at == in->end && !input_next(in, p->error))
            return false;
        if (in->at == in->end)
            return true;
        if (!pnl_is_space(*in->at))
            break;
    }
    size_t length = 0;
    for (; !pnl_is_space(*in->at); in->at++)
        if (length + 1 < sizeof p->word)
            p->word[length++] = (char)(*in->at ? *in->at : '?');
    p->word[length] = '\0';
    return true;
}

/* The words up to $end. Those from the `apart`th on are joined into one. */
static bool read_words(struct parser *p, char words[][LONGEST_NAME], size_t apart)
{
    for (size_t i = 0; words && i <= apart; i++)
        words[i][0] = '\0';
    for (size_t count = 0; next_word(p); count++) {
        if (!*p->word)
            return fail(p, "the dump ends within its definitions, before any value");
        /* An identifier code may be any text. */
        if (strcmp(p->word, "$end") == 0 && !(apart == 3 && count == 2))
            return true;
        if (words)
            pnl_append(words[count < apart ? count : apart], LONGEST_NAME, "%s", p->word);
    }
    return false;
}

static bool store_name(struct parser *p, const char *text, uint32_t *offset)
{
    struct vcd_header *h = p->header;
    if (h->names_size + strlen(text) >= MOST_NAME_BYTES)
        return fail(p, "the signal names are past the limit of 16 MiB; dump fewer signals");
    *offset = (uint32_t)h->names_size;
    h->names_size = (size_t)(stpcpy(h->names + h->names_size, text) + 1 - h->names);
    return true;
}

/* Takes a trailing [7:0], [3] or VHDL's (3) off the name. */
static void take_range(char *name, struct vcd_var *var)
{
    const size_t length = strlen(name);
    char *open = length && strchr("])", name[length - 1])
                     ? strrchr(name, name[length - 1] == ']' ? '[' : '(')
                     : NULL,
         *end = NULL;
    if (!open || open == name)
        return;
    const long left = strtol(open + 1, &end, 10);
    const bool is_range = *end == ':';
    const long right = is_range ? strtol(end + 1, &end, 10) : left;
    if (end != name + length - 1 || end == open + 1 || left > INT32_MAX / 2 ||
        left < INT32_MIN / 2 || right > INT32_MAX / 2 || right < INT32_MIN / 2 ||
        labs(left - right) + 1 != var->width)
        return;
    *open = '\0';
    var->left = (int32_t)left;
    var->right = (int32_t)right;
    var->has_range = true;
    var->is_bit = !is_range;
}

static bool take_var(struct parser *p, char words[][LONGEST_NAME])
{
    struct vcd_header *h = p->header;
    int64_t width = 0;
    if (!pnl_parse_integer(words[1], 0, INT32_MAX, &width, NULL) || !*words[3])
        return fail(p, "a $var needs a type, a width, a code and a name");
    if (h->var_count == MOST_SIGNALS)
        return fail(p, "the dump is past the limit of 300000 signals; dump only the pins");
    if (!width || !strcmp(words[0], "string") || !strcmp(words[0], "event") ||
        !strcmp(words[0], "parameter"))
        return true;
    struct vcd_var var = {.id = key_of(words[2], strlen(words[2])),
                          .width = (uint32_t)width,
                          .left = (int32_t)width - 1,
                          .is_real = strstr(words[0], "real") != NULL};
    take_range(words[3], &var);
    const uint64_t scope = key_of(p->path, strlen(p->path));
    var.scope = key_map_get(&p->scopes, scope);
    if ((!var.scope && !store_name(p, p->path, &var.scope)) ||
        !store_name(p, words[3] + (*words[3] == '\\' && words[3][1]), &var.name))
        return false;
    key_map_put(&p->scopes, scope, var.scope);
    h->vars = must_grow(h->vars, h->var_count, sizeof var);
    h->vars[h->var_count++] = var;
    return true;
}

static bool take_timescale(struct parser *p, const char *text)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit = NULL;
    const double number = strtod(text, &unit);
    double scale = 1;
    for (size_t i = 0; i < PNL_COUNT(units); i++) {
        if (pnl_same_name(unit, units[i]) && number * scale >= 1 && number * scale <= 1e17) {
            p->header->unit_fs = (uint64_t)(number * scale + 0.5);
            return true;
        }
        scale *= 1000;
    }
    return fail(p, "the $timescale is not one such as 1 ps");
}

static bool take_scope(struct parser *p, const char *name)
{
    const size_t length = strlen(p->path);
    if (length + strlen(name) + 2 >= sizeof p->path || p->depth == PNL_COUNT(p->path_ends))
        return fail(p, "a scope's path is past the limit of 4096 bytes");
    p->path_ends[p->depth++] = length;
    pnl_append(p->path, sizeof p->path, "%s%s", length ? "." : "", name);
    return true;
}

static bool take_command(struct parser *p, char words[][LONGEST_NAME])
{
    if (p->header && !strcmp(p->word, "$var"))
        return read_words(p, words, 3) && take_var(p, words);
    if (p->header && !strcmp(p->word, "$scope"))
        return read_words(p, words, 1) && take_scope(p, words[1]);
    if (p->header && !strcmp(p->word, "$timescale"))
        return read_words(p, words, 0) && take_timescale(p, words[0]);
    if (!strcmp(p->word, "$upscope") && p->depth)
        p->path[p->path_ends[--p->depth]] = '\0';
    return read_words(p, NULL, strcmp(p->word, "$var") == 0 ? 3 : 0);
}

static bool read_commands(struct parser *p)
{
    char words[4][LONGEST_NAME];
    for (bool first = true; next_word(p); first = false) {
        /* sigrok-cli puts a line of its own before the VCD. */
        while (first && !strcmp(p->word, "META")) {
            p->input->at += strcspn(p->input->at, "\r\n");
            if (!next_word(p))
                return false;
        }
        if (!*p->word)
            return fail(p, first ? "the file is empty"
                                 : "the dump ends within its definitions, before any value");
        if (*p->word != '$')
            return input_fail(p->input, p->input->at, p->error,
                              "this is not a VCD: '%.24s' is no $command%s", p->word,
                              first ? "; a vector stream without its header needs --stream" : "");
        const bool last = strcmp(p->word, "$enddefinitions") == 0;
        if (!take_command(p, words) || last)
            return last && !strcmp(p->word, "$end");
    }
    return false;
}

/* Brings the bits of a vector together. The order is otherwise that of the names. */
static int compare_vars(const void *left, const void *right, void *names)
{
    const struct vcd_var *a = left, *b = right;
    const int by_name = strcmp((const char *)names + a->name, (const char *)names + b->name);
    if (a->scope != b->scope)
        return a->scope < b->scope ? -1 : 1;
    return by_name                  ? by_name
           : a->is_bit != b->is_bit ? a->is_bit - b->is_bit
                                    : (a->left > b->left) - (a->left < b->left);
}

static void make_nets(struct vcd_header *h)
{
    if (h->var_count)
        qsort_r(h->vars, h->var_count, sizeof *h->vars, compare_vars, h->names);
    h->nets = must_allocate(h->var_count, sizeof *h->nets);
    struct net *net = NULL;
    for (const struct vcd_var *var = h->vars; var < h->vars + h->var_count; var++) {
        const char *scope = h->names + var->scope, *name = h->names + var->name;
        const bool same_name = net && net->scope == scope && strcmp(net->name, name) == 0;
        if (same_name && net->split && var->is_bit && var == net->vars + net->width &&
            var->left == var[-1].left + 1) {
            net->width++;
        } else if (!same_name || var->id != var[-1].id) {
            net = &h->nets[h->net_count++];
            *net = (struct net){scope,       name,       var, var->is_real ? 64 : var->width,
                                *scope != 0, var->is_bit};
            for (const char *c = scope; *c; c++)
                net->depth = (uint16_t)(net->depth + (*c == '.'));
        }
    }
}

bool vcd_read_header(struct input *input, struct vcd_header *header, struct pnl_error *error)
{
    struct parser *p = must_allocate(1, sizeof *p);
    p->input = input;
    p->header = header;
    p->error = error;
    if (header) /* Offset 0 stands for no name. Pages that are never touched cost nothing. */
        *header = (struct vcd_header){
            .unit_fs = 1000000, .names = must_allocate(MOST_NAME_BYTES, 1), .names_size = 1};
    const bool ok = read_commands(p);
    if (ok && header)
        make_nets(header);
    free(p->scopes.slots);
    free(p);
    return ok;
}

void vcd_header_free(struct vcd_header *header)
{
    free(header->vars);
    free(header->nets);
    free(header->names);
}

static bool ascends(const struct net *net)
{
    return net->vars->left < net->vars->right;
}

struct tap tap_nth_bit(const struct net *net, unsigned n)
{
    return (struct tap){net, ascends(net) ? net->width - 1 - n : n, 1};
}

int32_t net_index_at(const struct net *net, unsigned place)
{
    return net->vars->right + (ascends(net) ? -(int32_t)place : (int32_t)place);
}

int64_t net_place_of(const struct net *net, int64_t index)
{
    const int64_t place = ascends(net) ? net->vars->right - index : index - net->vars->right;
    return place < net->width && place >= 0 ? place : -1;
}

char *tap_name(struct tap tap)
{
    const struct net *net = tap.net;
    char select[32] = "";
    if (tap.width == 1 && (net->width > 1 || net->split))
        pnl_append(select, sizeof select, "[%d]", net_index_at(net, tap.low));
    else if (tap.width < net->width)
        pnl_append(select, sizeof select, "[%d:%d]", net_index_at(net, tap.low + tap.width - 1),
                   net_index_at(net, tap.low));
    return must_format("%s%s%s%s", net->scope, *net->scope ? "." : "", net->name, select);
}
