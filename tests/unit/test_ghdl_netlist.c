/* The Verilog of `ghdl --synth`, as each release writes it. test_tops.sh runs the result. */
#include <string.h>

#include "design/simulators/ghdl_netlist.h"
#include "testing.h"

static struct workspace workspace;
static const char *refusal;

static const char *adapt(unsigned version, const char *verilog, const char *vhdl)
{
    static struct hdl_file file;
    static struct hdl_parameter parameters[] = {{.name = "MODE", .value = NULL},
                                                {.name = "STEP", .value = NULL}};
    static struct hdl_unit cell = {.name = "CELL",
                                   .file = &file,
                                   .parameters = parameters,
                                   .parameter_count = 2,
                                   .needed = true};
    static struct hdl_unit *units[] = {&cell};
    static struct hdl_file *files[] = {&file};
    static const struct design design = {.order = files, .order_count = 1};
    file = (struct hdl_file){.units = units, .unit_count = 1};
    pool_free(&workspace.pool);
    return netlist_adapt(&(struct netlist){.workspace = &workspace,
                                           .design = &design,
                                           .ghdl_version = version,
                                           .verilog = verilog,
                                           .vhdl = vhdl,
                                           .entity = "top",
                                           .name = "Top"},
                         &refusal);
}

TEST(a_bug_is_worked_around_only_before_its_fix)
{
    static const struct {
        unsigned last_with_it;
        const char *written, *right;
    } bugs[] = {{2000, "  localparam [3:0] n = \"10XZ\";\n", "  localparam [3:0] n = 4'b10XZ;\n"},
                {2000, "  n <= std_logic_vector(abs $signed(a));\n",
                 "  assign n = $signed(a) < 0 ? -a : a;\n"},
                {4001, "  assign n = $signed(a) >> b;\n", "  assign n = $signed(a) >>> b;\n"},
                {4001, "  assign n = a / b; // sdiv\n", "  assign n = $signed(a) / $signed(b);\n"},
                {5001, "  n <= a when $signed(a) > $signed(b) else b;\n",
                 "  assign n = $signed(a) > $signed(b) ? a : b;\n"}};
    for (size_t i = 0; i < PNL_COUNT(bugs); i++) {
        const unsigned next_release = bugs[i].last_with_it / 1000 * 1000 + 1000;
        assert_string_equal(adapt(2000, bugs[i].written, ""), bugs[i].right);
        assert_string_equal(adapt(bugs[i].last_with_it, bugs[i].written, ""), bugs[i].right);
        assert_int_equal(strncmp(adapt(next_release, bugs[i].written, ""), bugs[i].written,
                                 strcspn(bugs[i].written, ";")),
                         0);
    }
}

TEST(rem_and_mod_are_signed_in_every_release)
{
    assert_string_equal(adapt(6000, "  assign n = a % b; // srem\n", NULL),
                        "  assign n = $signed(a) % $signed(b);\n");
    assert_contains(adapt(6000, "  assign n = a % b; // smod\n", NULL),
                    "!= ($signed(b) < 0) ? $signed(a) % $signed(b) + $signed(b) :");
    assert_string_equal(adapt(2000, "  assign n = a % b; // umod\n", ""), "  assign n = a % b; \n");
}

TEST(the_default_of_a_case_comes_from_the_vhdl)
{
    assert_contains(
        adapt(2000, "    case (s)\n      2'b10: n <= a;\n    endcase\n",
              "\n  with s select n <=\n    a when \"10\",\n    \"0110\" when others;\n"),
        "      default: n <= 4'b0110;\n    endcase\n");
}

TEST(names_that_are_keywords_are_escaped_once)
{
    assert_string_equal(adapt(2000, "module top\n  wire reg;\n", ""),
                        "module Top\n  wire \\reg ;\n");
    assert_string_equal(adapt(6000, "  wire \\reg ;\n", NULL), "  wire \\reg ;\n");
}

/* Strings are bits before GHDL 5, and numbers before GHDL 6. */
TEST(generics_reach_a_cell_in_each_form)
{
    assert_contains(
        adapt(2000,
              "  cell #(\n    .mode(8'b01000001),\n    .other(1'b0),\n"
              "    .step(32'b11111111111111111111111111111111))\n    u (\n    .q(n));\n",
              ""),
        ".MODE(8'b01000001)\n    , .STEP(32'sb11111111111111111111111111111111)\n    )\n");
    assert_contains(
        adapt(6000, "  cell #(\n    .mode(\"A))B\"),\n    .step(-1.5))\n    u (\n    .q(n));\n",
              NULL),
        "  CELL #(\n    .MODE(\"A))B\")\n    , .STEP(-1.5)\n    )\n");
}

TEST(a_netlist_that_lost_logic_is_refused)
{
    static const char *const netlists[] = {
        "  /* a.vhd:7:3  */\n  assign n = a[i + 0 -: 4];\n",
        "  /* a.vhd:7:3  */\n    s = 4'bX; // (isignal)\n",
        "  wire e;\n  /* a.vhd:7:3  */\n  assign e = 1'b0; // posedge\n  assign n = e & a;\n"};
    for (size_t i = 0; i < PNL_COUNT(netlists); i++) {
        assert_null(adapt(2000, netlists[i], ""));
        assert_contains(refusal, "a.vhd:7:3: error: GHDL's synthesis cannot be trusted");
    }
    pool_free(&workspace.pool);
}

RUN_TESTS(T(a_bug_is_worked_around_only_before_its_fix), T(rem_and_mod_are_signed_in_every_release),
          T(the_default_of_a_case_comes_from_the_vhdl), T(names_that_are_keywords_are_escaped_once),
          T(generics_reach_a_cell_in_each_form), T(a_netlist_that_lost_logic_is_refused))
