#include "memory_generator.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "readers.h"

enum { MOST_DIGITS = 8, LARGEST_ADDRESS_BITS = 24, LARGEST_BITS = 1 << 29 };

/* The values of C_MEM_TYPE. */
enum { SINGLE_RAM, SIMPLE_DUAL_RAM, TRUE_DUAL_RAM, SINGLE_ROM, DUAL_ROM };
enum { DISTRIBUTED_SHIFT_REGISTER = 3 };

struct generator {
    struct pool *pool;
    const struct xci *xci;
    struct names ports;            /* Of the module, in Vivado's order. */
    struct names parameters, pins; /* Of its cell. */
    const char *obstacle;
};

#define ADD(g, list, ...) names_add((g)->pool, &(g)->list, pool_format((g)->pool, __VA_ARGS__))

static void give_up(struct generator *g, const char *name, const char *why)
{
    if (!g->obstacle)
        g->obstacle = pool_format(g->pool, "its %s %s", name, why);
}

/* A setting that must be there, and have only these characters. */
static const char *spelled(struct generator *g, const char *name, const char *characters)
{
    const char *text = xci_get(g->xci, name, "");
    if (*text && !text[strspn(text, characters)])
        return text;
    give_up(g, name, *text ? "is malformed" : "is missing");
    return "1";
}

static unsigned number(struct generator *g, const char *name)
{
    const char *text = spelled(g, name, "0123456789");
    if (strlen(text) > MOST_DIGITS)
        give_up(g, name, "is too large");
    return (unsigned)strtoul(text, NULL, 10);
}

static unsigned width(struct generator *g, const char *name)
{
    const unsigned bits = number(g, name);
    if (!bits)
        give_up(g, name, "is 0");
    return bits;
}

static bool is_on(const struct generator *g, const char *name)
{
    return strcmp(xci_get(g->xci, name, "0"), "0") != 0;
}

/* `names` has spaces between them, here and below. */
static void pass_numbers(struct generator *g, const char *names)
{
    const struct names list = project_split(g->pool, names, " ");
    for (size_t i = 0; i < list.count; i++)
        ADD(g, parameters, ".%s(%u)", list.items[i], number(g, list.items[i]));
}

static void require_off(struct generator *g, const char *names)
{
    const struct names list = project_split(g->pool, names, " ");
    for (size_t i = 0; i < list.count; i++)
        if (is_on(g, list.items[i]))
            give_up(g, list.items[i], "is not modelled");
}

static void pass_choice(struct generator *g, const char *name, const char *choices)
{
    const char *choice = spelled(g, name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    if (!word_is_in(choice, choices))
        give_up(g, name, "is not modelled");
    ADD(g, parameters, ".%s(\"%s\")", name, choice);
}

static void pass_hex(struct generator *g, const char *name)
{
    const char *digits = spelled(g, name, "0123456789abcdefABCDEF");
    ADD(g, parameters, ".%s(%zu'h%s)", name, 4 * strlen(digits), digits);
}

static void check_size(struct generator *g, const char *address, const char *word)
{
    const unsigned bits = number(g, address);
    if (bits > LARGEST_ADDRESS_BITS || (uint64_t)number(g, word) << bits > LARGEST_BITS)
        give_up(g, address, "is too large");
}

/* `width_name` is the setting that makes the port a vector, or NULL. */
static void add_port(struct generator *g, const char *direction, const char *name,
                     const char *width_name)
{
    const char *range = width_name ? pool_format(g->pool, "[%u:0] ", width(g, width_name) - 1) : "";
    ADD(g, ports, "%s wire %s%s", direction, range, name);
    ADD(g, pins, ".%s(%s)", name, name);
}

/* An input that the module lacks is tied to `idle`. */
static void add_input(struct generator *g, bool exists, const char *name, const char *width_name,
                      unsigned idle)
{
    if (exists)
        add_port(g, "input", name, width_name);
    else
        ADD(g, pins, ".%s(%u'd%u)", name, width_name ? width(g, width_name) : 1, idle);
}

/* `pattern` with the port's letter, which is a capital in a setting, in the place of each '?'. */
static const char *of_port(const struct generator *g, const char *pattern, char port)
{
    char *text = pool_format(g->pool, "%s", pattern);
    if (*pattern != 'C')
        port = pnl_lower(port);
    for (char *c = text; (c = strchr(c, '?'));)
        *c = port;
    return text;
}

static void add_block_port(struct generator *g, char port, bool reads, bool writes)
{
    const bool exists = reads || writes;
    const bool has_reset = exists && is_on(g, of_port(g, "C_HAS_RST?", port));
    const bool has_enable = exists && is_on(g, of_port(g, "C_HAS_EN?", port));
    const bool has_register_enable = exists && is_on(g, of_port(g, "C_HAS_REGCE?", port));
    const char *address_width = of_port(g, "C_ADDR?_WIDTH", port);
    const char *write_width = of_port(g, "C_WRITE_WIDTH_?", port);
    add_input(g, exists, of_port(g, "clk?", port), NULL, 0);
    add_input(g, has_reset, of_port(g, "rst?", port), NULL, 0);
    add_input(g, has_enable, of_port(g, "en?", port), NULL, 1);
    add_input(g, has_register_enable, of_port(g, "regce?", port), NULL, 1);
    add_input(g, writes, of_port(g, "we?", port), of_port(g, "C_WE?_WIDTH", port), 0);
    add_input(g, exists, of_port(g, "addr?", port), address_width, 0);
    add_input(g, writes, of_port(g, "din?", port), write_width, 0);
    if (reads)
        add_port(g, "output", of_port(g, "dout?", port), of_port(g, "C_READ_WIDTH_?", port));

    check_size(g, address_width, write_width);
    pass_numbers(g, of_port(g,
                            "C_ADDR?_WIDTH C_WRITE_WIDTH_? C_READ_WIDTH_? C_WE?_WIDTH C_HAS_REGCE? "
                            "C_HAS_MEM_OUTPUT_REGS_? C_HAS_MUX_OUTPUT_REGS_? C_RSTRAM_?",
                            port));
    pass_choice(g, of_port(g, "C_WRITE_MODE_?", port), "WRITE_FIRST READ_FIRST NO_CHANGE");
    pass_choice(g, of_port(g, "C_RST_PRIORITY_?", port), "CE SR");
    pass_hex(g, of_port(g, "C_INIT?_VAL", port));
    const char *latency = of_port(g, "C_READ_LATENCY_?", port);
    if (strcmp(xci_get(g->xci, latency, "1"), "1") != 0)
        give_up(g, latency, "is not modelled");
}

static void add_block(struct generator *g)
{
    require_off(g, "C_INTERFACE_TYPE C_USE_BRAM_BLOCK C_ENABLE_32BIT_ADDRESS C_USE_ECC "
                   "C_USE_SOFTECC C_USE_URAM C_EN_SAFETY_CKT C_EN_SLEEP_PIN C_EN_DEEPSLEEP_PIN "
                   "C_EN_SHUTDOWN_PIN C_EN_RDADDRA_CHG C_EN_RDADDRB_CHG");
    const unsigned type = number(g, "C_MEM_TYPE");
    if (type > DUAL_ROM)
        give_up(g, "C_MEM_TYPE", "is not modelled");
    if (strcmp(xci_get(g->xci, "C_RST_TYPE", "SYNC"), "SYNC") != 0)
        give_up(g, "C_RST_TYPE", "is not modelled");
    add_block_port(g, 'A', type != SIMPLE_DUAL_RAM, type <= TRUE_DUAL_RAM);
    add_block_port(g, 'B', type != SINGLE_RAM && type != SINGLE_ROM, type == TRUE_DUAL_RAM);
    pass_numbers(g, "C_MEM_TYPE C_WRITE_DEPTH_A C_MUX_PIPELINE_STAGES");
    if (is_on(g, "C_USE_DEFAULT_DATA"))
        pass_hex(g, "C_DEFAULT_DATA");
}

static void add_distributed(struct generator *g)
{
    static const struct {
        const char *name, *setting, *width;
        unsigned idle;
    } inputs[] = {
        {"d", "C_HAS_D", "C_WIDTH", 0},
        {"dpra", "C_HAS_DPRA", "C_ADDR_WIDTH", 0},
        {"clk", "C_HAS_CLK", NULL, 0},
        {"we", "C_HAS_WE", NULL, 0},
        {"i_ce", "C_HAS_I_CE", NULL, 1},
        {"qspo_ce", "C_HAS_QSPO_CE", NULL, 1},
        {"qdpo_ce", "C_HAS_QDPO_CE", NULL, 1},
        {"qdpo_clk", "C_HAS_QDPO_CLK", NULL, 0},
        {"qspo_rst", "C_HAS_QSPO_RST", NULL, 0},
        {"qdpo_rst", "C_HAS_QDPO_RST", NULL, 0},
        {"qspo_srst", "C_HAS_QSPO_SRST", NULL, 0},
        {"qdpo_srst", "C_HAS_QDPO_SRST", NULL, 0},
    };
    static const char *const outputs[][2] = {
        {"spo", "C_HAS_SPO"}, {"dpo", "C_HAS_DPO"}, {"qspo", "C_HAS_QSPO"}, {"qdpo", "C_HAS_QDPO"}};
    if (number(g, "C_MEM_TYPE") == DISTRIBUTED_SHIFT_REGISTER)
        give_up(g, "C_MEM_TYPE", "is not modelled");
    check_size(g, "C_ADDR_WIDTH", "C_WIDTH");
    add_port(g, "input", "a", "C_ADDR_WIDTH");
    for (size_t i = 0; i < PNL_COUNT(inputs); i++)
        add_input(g, is_on(g, inputs[i].setting), inputs[i].name, inputs[i].width, inputs[i].idle);
    for (size_t i = 0; i < PNL_COUNT(outputs); i++)
        if (is_on(g, outputs[i][1]))
            add_port(g, "output", outputs[i][0], "C_WIDTH");
    pass_numbers(g, "C_ADDR_WIDTH C_DEPTH C_WIDTH C_REG_A_D_INPUTS C_REG_DPRA_INPUT C_QUALIFY_WE "
                    "C_PIPELINE_STAGES C_HAS_QSPO_CE C_HAS_QDPO_CE C_HAS_QDPO_CLK C_QCE_JOINED "
                    "C_SYNC_ENABLE");
    const char *fill = spelled(g, "C_DEFAULT_DATA", "01");
    ADD(g, parameters, ".C_DEFAULT_DATA(%zu'b%s)", strlen(fill), fill);
}

static bool is_block(const struct xci *xci)
{
    return strcmp(xci->core, "blk_mem_gen") == 0;
}

bool memory_generator_is_core(const struct xci *xci)
{
    return is_block(xci) || strcmp(xci->core, "dist_mem_gen") == 0;
}

const char *memory_generator_coe(const struct xci *xci)
{
    if (strcmp(xci_get(xci, is_block(xci) ? "C_LOAD_INIT_FILE" : "C_READ_MIF", "0"), "0") == 0)
        return NULL;
    return xci_get(xci, is_block(xci) ? "Coe_File" : "coefficient_file", "");
}

const char *memory_generator_verilog(struct pool *pool, const struct xci *xci, const char *contents,
                                     const char **obstacle)
{
    struct generator g = {.pool = pool, .xci = xci};
    if (!xci_is_identifier(xci->module))
        give_up(&g, "name", "is not a module's");
    if (strpbrk(contents, "\"\\\n\r"))
        give_up(&g, "contents", "are in a file with a quote, backslash or line end in its path");
    if (*contents)
        ADD(&g, parameters, ".FILE(\"%s\"), .IS_LIST(%d)", contents,
            path_has_extension(contents, "mif"));
    (is_block(xci) ? add_block : add_distributed)(&g);
    *obstacle = g.obstacle;
    if (g.obstacle)
        return NULL;
    return pool_format(
        pool,
        "module %s (\n  %s\n);\n  pnl_cell_%s_memory #(\n    %s\n  ) pnl_cell (\n"
        "    %s\n  );\nendmodule\n",
        xci->module, names_joined(pool, &g.ports, ",\n  "), is_block(xci) ? "block" : "distributed",
        names_joined(pool, &g.parameters, ",\n    "), names_joined(pool, &g.pins, ",\n    "));
}
