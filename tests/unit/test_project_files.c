/* Which design a project file, an .xci or translate_off gives. test_projects.sh runs some. */
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "design/sources/board_clock.h"
#include "design/sources/data_files.h"
#include "design/sources/search.h"
#include "testing.h"

#define TOP "module top #(parameter W = 1) (input clk, output q); tint u (.q(q)); endmodule\n"
#define TINT(value) "module tint (output q); assign q = " #value "; endmodule\n"
#define WIZARD(divider)                                                                            \
    "<s:design xmlns:s='x'><s:componentInstances><s:componentInstance>"                            \
    "<s:componentRef s:name='clk_wiz'/><s:configurableElementValues>" VALUE("PRIM_IN_FREQ", "100") \
        VALUE("MMCM_CLKFBOUT_MULT_F", "10") VALUE("CLK_OUT1_PORT", "q")                            \
            VALUE("MMCM_CLKOUT0_DIVIDE_F",                                                         \
                  divider) "</s:configurableElementValues></s:componentInstance></"                \
                           "s:componentInstances></s:design>"
#define VALUE(name, value)                                                                         \
    "<s:configurableElementValue s:referenceId='PARAM_VALUE." name "'>" value                      \
    "</s:configurableElementValue>"

static char folder[32];
static struct design design;
static struct design_settings settings;
static struct pnl_error error;

static void put(const char *path, const char *text)
{
    char parent[200];
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++) {
        snprintf(parent, sizeof parent, "%.*s", (int)(slash - path), path);
        mkdir(parent, 0700);
    }
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

/* Each project has two modules `tint`, and an unused one that looks more like a top. */
static int enter(void **state)
{
    (void)state;
    snprintf(folder, sizeof folder, "/tmp/pnl-project-XXXXXX");
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return -1;
    put(".git/HEAD", "");
    put("src/top.v",
        TOP "module vga_top (input clk, output vga_hsync); assign vga_hsync = 0; endmodule");
    put("one/tint.v", TINT(0));
    put("two/tint.v", TINT(1));
    put("src/near.sdc", "create_clock -period 10 [get_ports clk]");
    put("far/own.sdc", "create_clock -period 20 [get_ports clk]");
    settings = (struct design_settings){.data_folder = "/nowhere"};
    return 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static int leave(void **state)
{
    (void)state;
    design_free(&design);
    return nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

/* "TOP: FILE... MACRO... PARAMETER...", or the error. */
static const char *gather(const char *source)
{
    struct pool *pool = &design.pool;
    struct names words = {0};
    design_free(&design);
    settings.sources.items[0] = source;
    settings.sources.count += !settings.sources.count;
    if (!design_gather(&design, &settings, "VERILATOR", &error))
        return error.message;
    for (size_t i = 0; i < design.order_count; i++)
        names_add(pool, &words, path_shown(pool, design.order[i]->path));
    names_add_all(pool, &words, design.defines.items);
    names_add_all(pool, &words, design.parameters.items);
    return pool_format(pool, "%s: %s", design.top->name, names_joined(pool, &words, " "));
}

static const char *notes(void)
{
    return names_joined(&design.pool, &design.notes, " ");
}

static void assert_own_clock(void)
{
    const char *source = NULL;
    struct clock_doubt doubt;
    assert_int_equal(clock_of_constraints(&design, "clk", &source, &doubt), 50000000);
}

TEST(vivado)
{
    put("inc/all.vh", "`define ALL\n");
    put("p.xpr",
        "<Project><FileSets><FileSet Name='sim' Type='SimulationSrcs'><File "
        "Path='$PPRDIR/one/tint.v'/>"
        "<Config><Option Name='TopModule' Val='bench'/><Define Name='SIM'/></Config></FileSet>"
        "<FileSet Name='s' Type='DesignSrcs'><File Path='$PSRCDIR/s/imports/top.v'><FileInfo>"
        "<Attr Name='ImportPath' Val='$PPRDIR/src/top.v'/></FileInfo></File>"
        "<File Path='$PPRDIR/one/tint.v'><FileInfo><Attr Name='UsedIn' "
        "Val='simulation'/></FileInfo></File>"
        "<File Path='$PPRDIR/one/tint.v'><FileInfo><Attr Name='UserDisabled' "
        "Val='1'/></FileInfo></File>"
        "<File Path='/home/me/tint.v'/>"
        "<File Path='$PPRDIR/inc/all.vh'><FileInfo><Attr Name='IsGlobalInclude' "
        "Val='1'/></FileInfo></File>"
        "<Config><Option Name='TopModule' Val='top'/><Define Name='A' Val='&quot;x&quot;'/>"
        "<Generic Name='W' Val='2'/><Generic Name='OLD' Val='3'/></Config></FileSet>"
        "<FileSet Name='c1' Type='Constrs'><File Path='$PPRDIR/src/near.sdc'/></FileSet>"
        "<FileSet Name='c2' Type='Constrs'><File Path='$PPRDIR/far/own.sdc'/></FileSet></FileSets>"
        "<Runs><Run Type='Ft2:EntireDesign' ConstrsSet='c2' State='current'/></Runs></Project>");
    assert_string_equal(gather("p.xpr"),
                        "top: inc/all.vh src/top.v two/tint.v A=\"x\" SYNTHESIS W=2");
    assert_contains(notes(), "sets OLD=3, which does not apply to top");
    assert_own_clock();

    settings.sources = (struct pnl_texts){2, {NULL, "one/tint.v"}};
    settings.defines = (struct pnl_texts){1, {"A=1"}};
    settings.parameters = (struct pnl_texts){1, {"W=5"}};
    assert_string_equal(gather("p.xpr"), "top: inc/all.vh src/top.v one/tint.v SYNTHESIS A=1 W=5");
}

TEST(quartus)
{
    put("p.qpf", "DATE = \"1:2:3\"\nPROJECT_REVISION = \"rev\"\nPROJECT_REVISION = \"old\"\n");
    put("two/tint.qip",
        "set_global_assignment -name VERILOG_FILE [file join $::quartus(qip_path) \"tint.v\" ]\n"
        "set_global_assignment -name QIP_FILE [file join $::quartus(qip_path) tint.qip]\n");
    put("more.tcl", "set_global_assignment -name SDC_FILE far/own.sdc\n"
                    "set_global_assignment -name VERILOG_MACRO \"A=1\"\n");
    put("rev.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY top\nsource more.tcl\n"
                   "# set_global_assignment -name VERILOG_FILE one/tint.v\n"
                   "set_global_assignment -name VERILOG_FILE one/tint.v -disable\n"
                   "set_global_assignment -name SOURCE_FILE \"src\\\\TOP.v\"\n"
                   "set_global_assignment -name QIP_FILE two\\tint.qip\n"
                   "set_parameter -name W -2\n");
    assert_string_equal(gather("p.qpf"), "top: src/top.v two/tint.v A=1 ALTERA_RESERVED_QIS W=-2");
    assert_own_clock();

    put("more.tcl", "\nif {$x} {\n set_global_assignment -name VERILOG_MACRO A=1\n}\n");
    assert_contains(gather("rev.qsf"), "more.tcl:3: Tcl computes this setting");
    put("more.tcl", "set_parameter -name W [expr 1 + 1]\n");
    assert_contains(gather("rev.qsf"), "--param W=VALUE");
    settings.parameters = (struct pnl_texts){1, {"W=2"}};
    assert_string_equal(gather("rev.qsf"), "top: src/top.v two/tint.v ALTERA_RESERVED_QIS W=2");
}

TEST(gowin)
{
    put("src/top.v", "`include \"w.vh\"\n" TOP "module vga_top (output vga_hsync); endmodule");
    put("one/w.vh", "`define W 1\n");
    put("two/w.vh", "`define W 2\n");
    put("impl/p_process_config.json",
        "{\"TopModule\": \"top\", \"IncludePath\": [\"D:\\\\p\\\\two\"]}");
    put("p.gprj", "<?xml version=\"1\" encoding=\"UTF-8\"?>\n<!DOCTYPE gowin-fpga-project>\n"
                  "<Project><FileList><File path='src/top.v' type='file.verilog' enable='1'/>"
                  "<File path='one/tint.v' type='file.verilog' enable='0'/>"
                  "<File path='two/tint.v' type='file.verilog' enable='1'/>"
                  "<File path='far/own.sdc' type='file.sdc' enable='1'/></FileList></Project>");
    assert_string_equal(gather("p.gprj"), "top: src/top.v two/tint.v");
    assert_string_equal(path_base(design.top->file->include_folders.items[0]), "two");
    assert_own_clock();

    /* A disabled file does not stand in for a missing one. */
    remove("two/tint.v");
    assert_string_equal(gather("p.gprj"), "top: src/top.v");
    assert_string_equal(search_why_unknown(&design, "tint"),
                        "p.gprj lists two/tint.v, which cannot be found");
    remove("src/top.v");
    assert_contains(gather("p.gprj"), "p.gprj lists src/top.v, which cannot be found");
    put("p.gprj", "<Project>\n<FileList>\n</Project>");
    assert_contains(gather("p.gprj"), "p.gprj:3: this is not valid XML");
}

TEST(diamond)
{
    put("two/tint.ipx",
        "<DiamondModule><Package><File name='tint.v' type='top_level_verilog'/>"
        "<File name='tint_tmpl.v' type='template_verilog'/></Package></DiamondModule>");
    put("p.ldf",
        "<BaliProject default_implementation='b'><Implementation title='a'><Options top='vga_top'/>"
        "<Source name='one/tint.v' type='Verilog'/></Implementation><Implementation title='b'>"
        "<Options def_top='vga_top' top='top' HDL_PARAM='W=2'>"
        "<Option name='VERILOG_DIRECTIVES' value='A=1;B'/></Options>"
        "<Source name='one/tint.v' type='Verilog' syn_sim='SimOnly'/>"
        "<Source name='one/tint.v' type='Verilog' excluded='TRUE'/>"
        "<Source name='src/top.v' type='Verilog'/><Source name='two/tint.ipx'/>"
        "<Source name='far/own.sdc'/></Implementation></BaliProject>");
    assert_string_equal(gather("p.ldf"), "top: src/top.v two/tint.v A=1 B W=2");
    assert_own_clock();

    /* In a folder, it settles the top and the module. */
    assert_string_equal(gather("."), "top: src/top.v two/tint.v");
    assert_contains(notes(), "The macros and parameters in p.ldf are not set");
}

TEST(ise)
{
    put("p.xise",
        "<project xmlns:x='x'><files>"
        "<file x:name='src/top.v'><association x:name='Implementation'/></file>"
        "<file x:name='one/tint.v'><association x:name='BehavioralSimulation'/></file>"
        "<file x:name='two/tint.xco'><association x:name='Implementation'/></file></files>"
        "<properties><property x:name='Implementation Top' x:value='Module|top'/>"
        "<property x:name='Verilog Macros' x:value='A=1 | B'/>"
        "<property x:name='Generics, Parameters' x:value='W=2'/></properties></project>");
    assert_string_equal(gather("p.xise"), "top: src/top.v two/tint.v A=1 B W=2");
}

TEST(an_xci_beats_generated_files_but_not_a_source)
{
    put("src/top.v", TOP);
    put("ip/tint.xci", WIZARD("40"));
    remove("two/tint.v");
    assert_string_equal(gather("src/top.v"), "top: src/top.v one/tint.v");
    put("one/tint.v", "module tint (output q); tint_clk_wiz inst (.q(q)); endmodule");
    assert_string_equal(gather("src/top.v"), "top: src/top.v ip/tint.xci");
    put("src/tint_sim_netlist.v", TINT(0));
    put("src/tint_stub.v", "module tint (output q); endmodule");
    assert_string_equal(gather("src"), "top: src/top.v ip/tint.xci");

    put("old/tint.xci", WIZARD("20"));
    assert_contains(gather("src"), "tint is in ip/tint.xci and in old/tint.xci");
    settings.sources = (struct pnl_texts){2, {NULL, "old/tint.xci"}};
    assert_string_equal(gather("src"), "top: src/top.v old/tint.xci");

    remove("src/tint_sim_netlist.v");
    put("old/tint.xci", WIZARD("20); $finish; ("));
    assert_string_equal(gather("src"), "top: src/top.v");
    assert_contains(notes(), "its MMCM_CLKOUT0_DIVIDE_F is not a number");
}

/* Whether the word `hidden` stays in a top that has this text. */
static bool stays(const char *path, const char *text)
{
    const bool is_vhdl = strstr(path, ".vhd");
    char *whole = NULL;
    assert_true(asprintf(&whole, is_vhdl ? "entity t is end;\n%s\n" : "module t;\n%s\nendmodule",
                         text) > 0);
    put(path, whole);
    assert_contains(gather(path), "t: ");
    const char *read = design.top->file->text;
    assert_int_equal(strlen(read), strlen(whole));
    for (size_t i = 0; whole[i]; i++)
        assert_int_equal(whole[i] == '\n', read[i] == '\n');
    free(whole);
    return strstr(read, "hidden");
}

TEST(translate_off)
{
    assert_false(stays(
        "t.v", "//synopsys translate_off\n`timescale 1ns/1ps // hidden\n//synopsys translate_on"));
    assert_string_equal(notes(), "");
    assert_false(stays("t.vhd", "-- PRAGMA Synthesis_Off\nlibrary hidden;\n--pragma synthesis_on"));
    assert_string_equal(notes(), "");
    assert_false(
        stays("t.v", "/* synthesis translate_off */ wire hidden; /* synthesis translate_on */"));
    assert_contains(notes(), "from t.v;");
    assert_false(stays(
        "t.v",
        "// altera translate_off\n`ifdef A\nwire hidden;\n`else\n`endif\n// altera translate_on"));
    assert_false(stays(
        "t.v", "// synopsys translate_off\ndefparam u.hidden = 1;\n// synopsys translate_on"));

    assert_true(stays("t.v", "`ifndef Q\n// synopsys translate_off\n`endif\ntri0 hidden;\n"
                             "`ifndef Q\n// synopsys translate_on\n`endif"));
    assert_true(stays("t.v", "// synopsys translate_off\ndefparam u.DIV = hidden;\n"
                             "// synopsys translate_on\n/* synthesis DIV=\"2\" */"));
    assert_true(
        stays("t.v", "// The synthesis translate_off\nwire hidden;\n// synthesis translate_on"));
    assert_true(
        stays("t.v", "string s = \"// pragma translate_off\", hidden;\n// pragma translate_on"));
    assert_true(stays("t.v", "// synthesis translate_off\nwire hidden;"));
    settings.as_simulator = true;
    assert_true(
        stays("t.v", "// synthesis translate_off\nwire hidden;\n// synthesis translate_on"));
}

#define OFF(text) "// synthesis translate_off\n" text "\n// synthesis translate_on\n"

TEST(text_that_stays_is_noted_and_lost_checks_are_flagged)
{
    assert_false(stays("t.v", "// From XilinxCoreLib, read_comments_as_HDL\n" OFF("wire hidden;")));
    assert_false(design.hides_checks);
    assert_false(stays("t.v", OFF("initial $fatal(1, \"hidden\");")));
    assert_true(design.hides_checks);
    assert_false(stays("t.vhd", "-- pragma translate_off\nASSERT hidden;\n-- pragma translate_on"));
    assert_true(design.hides_checks);

    assert_true(stays("t.v", "// XilinxCoreLib\n" OFF("BLK_MEM_GEN_V7_3 hidden ();")));
    assert_contains(notes(), "stays in t.v.");
    assert_true(stays("t.v", "// synthesis read_comments_as_HDL on\n" OFF("wire hidden;")));
    assert_contains(notes(), "stays in t.v.");
    assert_true(stays("t.v", "// synthesis translate_off\nwire hidden;"));
    assert_contains(notes(), "stays in t.v.");
    put("h.vh", OFF("wire w;"));
    stays("t.v", "`define GET(name) `include name\n`GET(\"h.vh\")");
    assert_contains(notes(), "stays in t.v.");
}

#define XPR(files, settings, options)                                                              \
    "<Project><FileSets><FileSet Name='s' Type='DesignSrcs'>" files "<Config>" settings            \
    "<Option Name='TopModule' Val='t'/></Config></FileSet></FileSets><Runs>"                       \
    "<Run Type='Ft3:Synth' SrcSet='s' State='current'><Strategy><Step Id='synth_design'>"          \
    "<Option Id='MoreOptsStr'><![CDATA[" options                                                   \
    "]]></Option></Step></Strategy></Run></Runs></Project>"
#define FILE_AT(path) "<File Path='$PPRDIR/" path "'/>"
#define ASSIGN(name, value) "set_global_assignment -name " name " " value "\n"

TEST(only_a_real_include_takes_a_file_off_the_list)
{
    put("p.xpr", XPR(FILE_AT("a.v") FILE_AT("b.v") FILE_AT("c.v") FILE_AT("t.v"), "", ""));
    put("a.v", "`define A\nlocalparam X = 1;\n");
    put("b.v", "// Only macros;\n`define B\n");
    put("c.v", "`ifndef C\n`define C\nwire c; `endif");
    put("t.v", "/*\n`include \"a.v\"\n*/\n`ifndef A\n`include \"a.v\"\n`endif\n`include \"b.v\"\n"
               "module t (output q); `include \"C.v\"\nendmodule");
    assert_string_equal(gather("p.xpr"), "t: a.v b.v t.v SYNTHESIS");
}

TEST(values_and_more_options)
{
    put("t.v", "module t #(parameter A = 1, B = 1, S = \"FALSE\") (output q); endmodule");
    put("inc/h.vh", "");
    put("p.xpr", XPR(FILE_AT("t.v"), "<Generic Name='A' Val='false'/><Generic Name='B' Val='2'/>",
                     "-mode out_of_context -verilog_define X=1 -verilog_define {Y Z=2} "
                     "-generic B=3 -include_dirs ../../inc"));
    assert_string_equal(gather("p.xpr"), "t: t.v X=1 Y Z=2 SYNTHESIS A=0 B=3");
    assert_contains(design.include_folders.items[0], "/inc");
    put("p.xpr", XPR(FILE_AT("t.v"), "", "-generic B=$b"));
    assert_contains(gather("p.xpr"), "--param B=VALUE");

    put("t.qsf",
        "set_parameter -name A B\"0010\"\nset_parameter -name B \"H\\\"1F\\\"\" -entity t\n"
        "set_parameter -name S \"TRUE\"\nset_parameter -name A 7 -entity other\n");
    assert_string_equal(gather("t.qsf"),
                        "t: t.v ALTERA_RESERVED_QIS A=4'b0010 B=8'b00011111 S=TRUE");
    assert_contains(notes(), "A=7, which does not apply to t");
}

/* What the design reads under a name. */
static const char *data(const char *source, const char *name)
{
    assert_contains(gather(source), "t: ");
    const char *place = data_files_folder(&design, &(struct names){0}, folder, &error);
    const char *text =
        place ? path_text(&design.pool, path_in(&design.pool, place, name), &error) : NULL;
    return text ? text : error.message;
}

TEST(the_project_chooses_the_memory_file)
{
    put("src/t.v", "module t (output q); initial $readmemh(\"lut.mif\", m); endmodule");
    put("src/lut.mif", "stray");
    put("far/away/lut.mif", "listed");
    put("p.xpr", XPR(FILE_AT("src/t.v") FILE_AT("far/away/lut.mif"), "", ""));
    assert_string_equal(data("p.xpr", "lut.mif"), "listed");
    put("p.gprj", "<Project><FileList><File path='src/t.v' type='file.verilog'/>"
                  "<File path='far/away/lut.mif' type='file.other'/></FileList></Project>");
    settings.top = "t";
    assert_string_equal(data("p.gprj", "lut.mif"), "listed");
    put("q/a.qsf", ASSIGN("VERILOG_FILE", "../src/t.v") ASSIGN("MIF_FILE", "../far/away/lut.mif"));
    put("q/b.qsf", ASSIGN("VERILOG_FILE", "../src/t.v") ASSIGN("SEARCH_PATH", "../far/away"));
    assert_string_equal(data("q/a.qsf", "lut.mif"), "listed");
    assert_string_equal(data("q/b.qsf", "lut.mif"), "listed");
    put("q/lut.mif", "at home");
    assert_string_equal(data("q/b.qsf", "lut.mif"), "at home");
}

TEST(a_mirror_leaves_the_users_folders_and_earlier_mirrors_alone)
{
    put("mem/readme", "kept");
    put("other/ramp.mem", "ramp");
    put("t.v", "module t (output q); endmodule");
    gather("t.v");
    struct pool *pool = &design.pool;
    struct names more = {0};
    const char *first = data_files_mirror(&design, &more, folder, &error);
    names_add_all(pool, &more, (const char *[]){"mem/ramp.mem", NULL});
    const char *second = data_files_mirror(&design, &more, folder, &error);
    assert_false(path_is_file("mem/ramp.mem"));
    assert_true(path_is_file(path_in(pool, first, "mem/readme")));
    assert_true(path_is_file(path_in(pool, second, "mem/readme")));
    assert_true(path_is_file(path_in(pool, second, "mem/ramp.mem")));
}

TEST(a_vendors_vhdl_library_is_passed_over)
{
    put("t.vhd", "entity t is port (q : out bit); end;\n"
                 "architecture a of t is begin u : dff port map (q => q); end;");
    put("tb/prim.vhd", "entity dff is port (q : out bit); end;");
    assert_string_equal(gather("t.vhd"), "t: tb/prim.vhd t.vhd");
    put("tb/prim.vhd", "use work.glb.GSRO; entity dff is port (q : out bit); end;");
    assert_string_equal(gather("t.vhd"), "t: t.vhd");
}

#define IN_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter, leave)
RUN_TESTS(IN_FOLDER(vivado), IN_FOLDER(quartus), IN_FOLDER(gowin), IN_FOLDER(diamond),
          IN_FOLDER(ise), IN_FOLDER(an_xci_beats_generated_files_but_not_a_source),
          IN_FOLDER(translate_off), IN_FOLDER(text_that_stays_is_noted_and_lost_checks_are_flagged),
          IN_FOLDER(only_a_real_include_takes_a_file_off_the_list),
          IN_FOLDER(values_and_more_options), IN_FOLDER(the_project_chooses_the_memory_file),
          IN_FOLDER(a_mirror_leaves_the_users_folders_and_earlier_mirrors_alone),
          IN_FOLDER(a_vendors_vhdl_library_is_passed_over))
