/* Modules that must spell out a transmitter's ports agree with the model's table of them. */
#include <stdlib.h>

#include "design/sources/tokens.h"
#include "panelsim/model.h"
#include "testing.h"

static const struct {
    const char *rtl, *lockstep;
    size_t clocks; /* The model's table leaves them out. */
    bool in_dut_bench;
} modules[] = {
    {"pnl_lvds_tx", "pnl_lvds_lockstep", 2, true},
    {"pnl_edp_tx", "pnl_edp_lockstep", 2, true},
    {"pnl_control", "pnl_control_lockstep", 1, false},
};

/* The design refers to its settings, so they live together. */
struct source {
    struct design_settings settings;
    struct design design;
};

static const struct hdl_unit *read_module(struct source *source, const char *path, const char *top)
{
    struct pnl_error error;
    source->settings = (struct design_settings){.sources = {.items = {path}, .count = 1},
                                                .defines = {.items = {"PNL_DUT=dut"}, .count = 1},
                                                .top = top,
                                                .data_folder = SOURCE_DIR};
    if (!design_gather(&source->design, &source->settings, "VERILATOR", &error))
        fail_msg("%s", error.message);
    return source->design.top;
}

static const struct token *tokens_of_top(struct source *source)
{
    return verilog_tokens(&source->design, source->design.top->file);
}

static const struct token *first(const struct token *from, const char *text)
{
    while (from->kind != TOKEN_END && !token_is(from, text))
        from++;
    if (from->kind == TOKEN_END)
        fail_msg("%s is missing", text);
    return from;
}

/* Of a port or a signal, whose first mention must be its declaration. */
static unsigned declared_width(const struct token *tokens, const char *name)
{
    const struct token *type = first(tokens, name);
    while (type > tokens && !token_in(type, "logic wire"))
        type--;
    return token_is(type + 1, "[") ? (unsigned)strtoul(type[2].text, NULL, 10) + 1 : 1;
}

static void assert_widths(const struct token *tokens, const struct pnl_model *model)
{
    const struct pnl_port *row;
    for (int i = 0; (row = pnl_model_port(model, i)); i++)
        if (declared_width(tokens, row->name) != row->width)
            fail_msg("%s does not have %u bits", row->name, row->width);
}

static size_t port_count(const struct pnl_model *model)
{
    int count = 0;
    while (pnl_model_port(model, count))
        count++;
    return (size_t)count;
}

TEST(the_rtl_has_the_models_ports)
{
    for (size_t m = 0; m < PNL_COUNT(modules); m++) {
        struct source source;
        struct pnl_model *model = pnl_model_new(modules[m].rtl, NULL, NULL);
        const struct hdl_unit *rtl =
            read_module(&source, SOURCE_DIR "/rtl/files.f", modules[m].rtl);
        assert_int_equal(rtl->port_count, port_count(model) + modules[m].clocks);
        const struct pnl_port *row;
        for (int i = 0; (row = pnl_model_port(model, i)); i++) {
            const struct hdl_port *port = unit_port(rtl, row->name);
            assert_non_null(port);
            assert_int_equal(port->width, row->width);
            assert_int_equal(port->direction, row->clock ? HDL_OUTPUT : HDL_INPUT);
        }
        design_free(&source.design);
        pnl_model_free(model);
    }
}

TEST(lockstep_modules_sample_the_models_ports_in_its_order)
{
    for (size_t m = 0; m < PNL_COUNT(modules); m++) {
        struct source source;
        struct pnl_model *model = pnl_model_new(modules[m].rtl, NULL, NULL);
        const struct hdl_unit *lockstep =
            read_module(&source, SOURCE_DIR "/bindings/dpi/files.f", modules[m].lockstep);
        const struct token *tokens = tokens_of_top(&source);
        assert_int_equal(lockstep->port_count, port_count(model) + modules[m].clocks);
        assert_widths(tokens, model);

        const struct token *separator = first(first(tokens, "sample"), "{");
        const struct pnl_port *row;
        unsigned width = 0;
        for (int i = 0; (row = pnl_model_port(model, i)); i++) {
            assert_string_equal(separator[1].text, row->name);
            separator += 2;
            width += row->width;
        }
        assert_string_equal(separator->text, "}");
        assert_int_equal(strtoul(first(tokens, "Width")[2].text, NULL, 10), width);
        design_free(&source.design);
        pnl_model_free(model);
    }
}

TEST(the_dut_bench_has_a_signal_for_each_port)
{
    struct source source;
    read_module(&source, SOURCE_DIR "/bindings/dpi/pnl_dut_bench.sv", "pnl_dut_bench");
    const struct token *tokens = tokens_of_top(&source);
    for (size_t m = 0; m < PNL_COUNT(modules); m++) {
        struct pnl_model *model = pnl_model_new(modules[m].rtl, NULL, NULL);
        if (modules[m].in_dut_bench)
            assert_widths(tokens, model);
        pnl_model_free(model);
    }
    design_free(&source.design);
}

RUN_TESTS(T(the_rtl_has_the_models_ports), T(lockstep_modules_sample_the_models_ports_in_its_order),
          T(the_dut_bench_has_a_signal_for_each_port))
