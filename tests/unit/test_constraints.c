/* The clock that a constraint file puts on the port clk. */
#include "base/text.h"
#include "design/sources/constraints.h"
#include "testing.h"

struct example {
    const char *path, *text;
    int64_t hz;
    unsigned doubt_line;
};

static void check(const struct example *examples, size_t count)
{
    struct pool pool = {0};
    for (const struct example *e = examples; e < examples + count; e++) {
        const struct constraint found = constraint_on(&pool, e->path, e->text, "clk");
        if (found.hz != e->hz || found.doubt_line != e->doubt_line)
            fail_msg("%lld Hz, doubt at line %u: %s", (long long)found.hz, found.doubt_line,
                     e->text);
    }
    pool_free(&pool);
}

TEST(a_plain_value_is_read)
{
    static const struct example examples[] = {
        {"a.xdc", "create_clock -name clk100 -waveform {0 5} -period 40 [get_ports clk]", 25000000,
         0},
        {"a.xdc", "create_clock -add \\\n -period 37.04 \\ \n [get_ports { clk }]; # 9 ns",
         27000000, 0},
        {"a.sdc", "create_clock -period \"50.0 MHz\" [get_ports {rst clk}]", 50000000, 0},
        {"a.sdc", "create_clock [get_ports cl*] -period {20.000ns}", 50000000, 0},
        {"a.sdc", "create_clock -period 20000ps clk", 50000000, 0},
        {"a.sdc", "create_clock -name a -period 8 [get_nets {clk}] // 9 MHz", 125000000, 0},
        {"a.sdc", "create_clock -period 8 clk\ncreate_clock -period 10 clk", 100000000, 0},
        {"a.sdc", "create_clock -period 8 clk\ncreate_clock -add -period 10 clk", 125000000, 0},
        {"a.sdc", "set_units -time ps\ncreate_clock -period 8000 [get_ports clk[0]]", 125000000, 0},
        {"a.pcf", "set_io clk 35\nset_frequency clk 12 # 16 MHz", 12000000, 0},
        {"a.lpf", "FREQUENCY PORT \"clk\"\n 25.175 MHz ;", 25175000, 0},
        {"a.lpf", "PERIOD NET \"clk_c\" 20 NS;", 50000000, 0},
        {"a.ucf", "NET \"clk\" LOC=\"P9\" | PERIOD = 31.25ns HIGH 50%; # 9 MHz", 32000000, 0},
        {"a.ucf",
         "TIMESPEC TS_a = PERIOD \"other\" 5 ns;\nTIMESPEC \"TS_b\" = PERIOD \"sys\" 100000 kHz;\n"
         "NET \"x\" TNM_NET = other;\nNET \"clk\" LOC = V10 | TNM_NET = \"sys\";",
         100000000, 0}};
    check(examples, PNL_COUNT(examples));
}

TEST(a_clock_that_names_the_port_wins)
{
#define REAL "create_clock -period 40 [get_ports clk]\n"
    static const struct example examples[] = {
        {"a.xdc", REAL "create_clock -period 10 [get_ports -filter {NAME != clk}]", 25000000, 0},
        {"a.xdc", REAL "create_clock -period 10 [get_nets * -filter {TYPE == X}]", 25000000, 0},
        {"a.xdc", REAL "create_clock -period 10 [get_nets -of [get_ports clk]]", 25000000, 0},
        {"a.xdc", REAL "create_clock -period 10 [get_ports CLK]", 25000000, 0},
        {"a.xdc", REAL "create_clock -name clk -period 10", 25000000, 0},
        {"a.xdc", REAL "create_clock -name clk -period $p [get_ports $q]", 25000000, 0},
        {"a.xdc", "create_clock -name clk -period 10\ncreate_clock -add -period 40 clk", 25000000,
         0},
        {"a.xdc", "create_clock -name clk -period 10", 100000000, 0},
        {"a.xdc", "create_clock -period 10 [get_ports -filter {NAME != clk}]", 0, 1}};
    check(examples, PNL_COUNT(examples));
}

TEST(another_clock_is_not_taken)
{
    static const struct example examples[] = {
        {"a.xdc", "#create_clock -period 10 \\\n [get_ports clk]", 0, 0},
        {"a.xdc", "create_clock -name clk -period $p [get_ports other]", 0, 0},
        {"a.xdc", "create_clock -period 10 [get_ports other] ;# not clk", 0, 0},
        {"a.xdc", "create_clock -period 10 [get_pins pll/clk]", 0, 0},
        {"a.xdc", "create_generated_clock -divide_by 2 -source [get_ports clk] q", 0, 0},
        {"a.lpf", "// FREQUENCY PORT \"clk\" 25 MHz;\nFREQUENCY PORT \"clk2\" 25 MHz;", 0, 0},
        {"a.ucf", "NET clk LOC = A1;\nNET x TNM_NET = g;\nTIMESPEC TS_clk = PERIOD g 5 ns;", 0, 0}};
    check(examples, PNL_COUNT(examples));
}

TEST(a_computed_value_is_a_doubt)
{
    static const struct example examples[] = {
        {"a.xdc", "\ncreate_clock -period [expr {1000.0/40}] [get_ports clk]", 0, 2},
        {"a.xdc", "set p 10\ncreate_clock \\\n -period $p -waveform {0 5} [get_ports clk]", 0, 2},
        {"a.xdc", "create_clock -period \"${f}MHz\" [get_ports clk]", 0, 1},
        {"a.xdc", "create_clock -period 1000/40 [get_ports clk]", 0, 1},
        {"a.xdc", "create_clock -period 37,04 [get_ports clk]", 0, 1},
        {"a.xdc", "create_clock -period 10 [get_ports $name]", 0, 1},
        {"a.sdc", "if {$fast} {\n create_clock -period 10 [get_ports clk]\n}", 0, 2},
        {"a.pcf", "set_frequency clk $f", 0, 1},
        {"a.ucf", "NET clk TNM_NET = g;\nTIMESPEC TS_g = PERIOD g TS_other * 2;", 0, 2},
        {"a.ucf", "NET clk PERIOD = 10 ns * 2;", 0, 1}};
    check(examples, PNL_COUNT(examples));
}

RUN_TESTS(T(a_plain_value_is_read), T(a_clock_that_names_the_port_wins),
          T(another_clock_is_not_taken), T(a_computed_value_is_a_doubt))
