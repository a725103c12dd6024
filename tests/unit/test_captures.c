/* The readers of analysers' files, from their text to signals and changes. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

#include "base/text.h"
#include "formats/dump/dump.h"
#include "support/platform.h"
#include "support/process.h"
#include "testing.h"

static struct dump dump;
static struct pnl_error error;
static char path[64], seen[4096];
static int descriptor = -1;

static const char *file_of(const void *bytes, size_t size)
{
    if (descriptor >= 0)
        close(descriptor);
    descriptor = platform_memory_file();
    assert_int_equal(pwrite(descriptor, bytes, size, 0), size);
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    return path;
}

/* "TIME:VALUE,VALUE " in ns and hex, by the nets' names; "TIME:gap " where one begins. */
static void note_step(void *context, const struct changes *changes)
{
    (void)context;
    pnl_append(seen, sizeof seen, "%g:%s", (double)changes->time_ps / 1000,
               changes->dumping ? "" : "gap ");
    for (size_t i = 0; changes->dumping && i < dump.signals.net_count; i++)
        pnl_append(seen, sizeof seen, "%llx%s%c", (unsigned long long)changes->channels[i].value,
                   changes->channels[i].unknown ? "x" : "",
                   i + 1 < dump.signals.net_count ? ',' : ' ');
}

static bool read_once(void)
{
    struct changes changes;
    bool ok = true;
    *seen = '\0';
    changes_init(&changes, dump.signals.net_count, note_step, NULL);
    for (size_t i = 0; i < dump.signals.net_count; i++) {
        const struct net *net = &dump.signals.nets[i];
        /* Of a wide net, the top bits. */
        const struct tap tap = {net, net->width > 64 ? net->width - 16 : 0,
                                net->width > 64 ? 16 : net->width};
        pnl_append(seen, sizeof seen, "%s%s%s/%u ", net->scope, *net->scope ? "." : "", net->name,
                   net->width);
        changes_watch(&changes, tap, i, 0);
    }
    for (bool more = true; ok && more;)
        ok = dump_read(&dump, &changes, &more, &error);
    changes_free(&changes);
    return ok;
}

/* Reads it twice, as a search for the pins and a run do. The text is the error if that fails. */
static const char *read_file(const char *name, int64_t hz)
{
    static char first[sizeof seen];
    bool ok =
        dump_open_file(&dump, name, (struct dump_hints){.sample_hz = hz}, &error) && read_once();
    memcpy(first, seen, sizeof first);
    ok = ok && dump_rewind(&dump, true, &error) && read_once();
    dump_close(&dump);
    assert_string_equal(first, seen);
    return ok ? seen : error.message;
}

static const char *read_text(const char *text, int64_t hz)
{
    return read_file(file_of(text, strlen(text)), hz);
}

#define GHZ 1000000000
#define ILA "Sample in Buffer,Sample in Window,TRIGGER,"
#define DE_AND_BUS "top.de/1 top.v/12 0:1,f80 1:0,1f 2:0,5 "

TEST(ila_has_any_radix)
{
    static const char *const columns[][4] = {
        {"HEX", "f80", "01f", "005"},      {"BINARY", "111110000000", "000000011111", "101"},
        {"OCTAL", "7600", "0037", "0005"}, {"UNSIGNED", "3968", "31", "5.0"},
        {"SIGNED", "-128", "31", "5"},     {"HEX", "0xF80", "12'd31", "05h"}};
    for (size_t i = 0; i < PNL_COUNT(columns); i++)
        for (int stated = 0; stated < 2; stated++) {
            const char *const *c = columns[i];
            char *radix = must_format("Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,%s,HEX\n", c[0]),
                 *text = must_format(ILA "top/de,top/v[11:0],<const0>_1\n%s0,0,1,1,%s,0\n"
                                         "1,1,0,0,%s,0\n2,2,0,0,%s,0\n",
                                     stated ? radix : "", c[1], c[2], c[3]);
            assert_string_equal(read_text(text, GHZ), DE_AND_BUS);
            assert_findings(&dump.findings, !stated && i == 3 ? "radix-guessed." : "");
            assert_int_equal(dump.clocking, DUMP_PER_CLOCK);
            free(radix);
            free(text);
        }
    assert_string_equal(read_text(ILA "w[79:0],s[7:0],d\nRadix - UNSIGNED,,,UNSIGNED,ASCII,HEX\n"
                                      "0,0,0,1208925819614629174706175,\",\",1\n"
                                      "1,1,0,18446744073709551616,\"\"\",1\n",
                                  0),
                        "d/1 w/80 0:1,ffff 10:1,1 ");
    assert_findings(&dump.findings, "column-ignored.");
    assert_true(dump.untimed);
}

TEST(windows_are_not_joined)
{
    assert_string_equal(read_text(ILA "a\n0,0,1,0\n1,1,0,1\n2,0,1,1\n3,1,0,0\n", GHZ),
                        "a/1 0:0 1:1 2:gap 3:1 4:0 ");
    assert_string_equal(read_text(ILA "GAP,a\n0,0,1,0,1\n1,1,0,1,X\n2,2,0,0,1\n", GHZ),
                        "a/1 0:1 1:gap 2:1 ");
    assert_string_equal(
        read_text(
            "$timescale 1ps $end $scope module dut $end $var reg 2 ! \\t/a[0].b/v [1:0] $end\n"
            "$var reg 1 T _TRIGGER $end $var reg 1 W _WINDOW $end $var reg 1 G _GAP $end\n"
            "$upscope $end $enddefinitions $end\n#0 b1 ! 1T 1W 0G\n#2 b10 ! 0W\n#3 1G\n"
            "#5 b11 ! 0G\n",
            GHZ / 4),
        "t.a[0].b.v/2 dut._GAP/1 dut._TRIGGER/1 dut._WINDOW/1 0:1,0,1,1 8:gap 8:2,0,1,0 12:gap "
        "20:3,0,1,0 ");
    assert_int_equal(dump.clocking, DUMP_PER_CLOCK);
}

TEST(signaltap_and_gao_are_read_by_their_bits)
{
    assert_string_equal(read_text("Groups:\nv:u|r[1..0] =, v:u|r[1], v:u|r[0],  binary\n"
                                  "pair =, a, b, c,  unsigned decimal\n\nData:\n"
                                  "time unit: ns, v:u|r[1..0], v:u|r[1], v:u|r[0], pair, \n"
                                  "0, XX, X, X, X, \n1, 1E+1, 1, 0, 7, \n2, XX, X, X, X, \n"
                                  "3, 01, 0, X, 4, \n",
                                  GHZ),
                        "v:u.r/2 pair/3 0:gap 1:2,7 2:gap 3:0x,4 ");
    assert_string_equal(read_text("Data:\ntime unit: us, top/de, top/v[11:0],\n0, 1, F80,\n"
                                  "40, 0, 01F,\n80, 0, 005,\n",
                                  GHZ),
                        DE_AND_BUS);
}

TEST(saleae_has_times_of_any_form)
{
    static const char *const files[] = {
        "Time [s],a,b\n-0.000000040,0,1\n0.000000000,1,1\n0.000000120,1,0\n0.000000200,1,0\n",
        "Time[s], a, b\n0.000000000000000, 0, 1\n4E-8, 1, 1\n1.6e-07, 1, 0\n",
        "Time [s];a;b\r\n0;0;1\r\n0,00000004;1;1\r\n1,6E-07;1;0\r\n;;\r\n",
        "b,a,Time (us)\n1,0,\"7,5\"\n1,1,\"7,54\"\n0,1,\"7,66\"",
        ("Time [s],a,b\n2022-12-31T23:59:59.999999980+00:00,0,1\n"
         "2023-01-01T00:00:00.000000020Z,1,1\n2023-01-01 05:30:00.000000140+0530,1,0\n")};
    for (size_t i = 0; i < PNL_COUNT(files); i++) {
        assert_string_equal(read_text(files[i], 0), "a/1 b/1 0:0,1 40:1,1 160:1,0 ");
        assert_int_equal(dump.unit_fs, 40000000);
        assert_int_equal(dump.clocking, DUMP_SAMPLED);
    }
    char text[1024] = "Time [s],a\n";
    for (int i = 0; i < 30; i++)
        pnl_append(text, sizeof text, "%.9f,%d\n", (i * i + 5) / 24e6, i & 1);
    read_text(text, 0);
    assert_in_range(dump.unit_fs, 41660000, 41670000);
    assert_contains(dump.findings.items[0].message, "24 MHz");
}

#define SIGROK "; CSV generated by libsigrok 0.5.2\n; Channels (2/8): a, b\n; Samplerate: 24 MHz\n"

TEST(sigrok_goes_by_its_rate)
{
    static const char *const files[] = {
        SIGROK "logic,logic\n0,1\n0,1\n0,1\n1,1\n",
        SIGROK "0,1\n0,1\n0,1\n1,1\n",
        SIGROK "a,b\n0,1\n0,1\n0,1\n1,1\n",
        "; Channels (3/9): a, b, A0\n" SIGROK
        "nanoseconds,logic,logic,V DC,Trigger\n41,0,1,3.3,0\n164,1,1,-1e3,1\n",
        SIGROK "Time,a,b\n0,0,1\n41,0,1\n83,0,1\n125,1,1\n",
        SIGROK "41,0,1\n164,1,1\n",
        "META samplerate: 24000000\na,b\n0,1\n0,1\n0,1\n1,1\n"};
    for (size_t i = 0; i < PNL_COUNT(files); i++)
        assert_string_equal(read_text(files[i], 0), "a/1 b/1 0:0,1 125:1,1 ");
    assert_string_equal(read_text(SIGROK "logic,logic,logic\n0,1,0\n", 0),
                        "D0/1 D1/1 D2/1 0:0,1,0 ");
    assert_string_equal(read_text("logic,logic\n0,1\n1,1\n", GHZ), "D0/1 D1/1 0:0,1 1:1,1 ");
}

#define PLAIN ILA "top/de,top/v[11:0]\n0,0,1,1,f80\n1,1,0,0,01f\n2,2,0,0,005\n"

TEST(csv_is_read_as_people_save_it)
{
    static const char *const files[] = {
        "\xef\xbb\xbfMy board\nTime,12:30\n\n" PLAIN,
        "sep=;\nSample in Buffer;Sample in "
        "Window;TRIGGER;top/de;top/v[11:0];\n0;0;1;1;f80;\n;;;;;\n"
        "1;1;0;0;1f;\n2;2;0;0;5;",
        "\"top/v[11:0]\"\t\"top/de\"\t\"SAMPLE IN BUFFER\"\r\"f80\"\t1\t0\r01f\t0\t1\r005\t0\t2\r",
        ("Data:\ntime unit: s;top/de;top/v[11:0]\n999;1;f80\n1000;0;01f\n1\xc2\xa0"
         "001;0;005\n"),
        "\"" ILA "top/de,top/v[11:0]\"\n\"0,0,1,1,f80\"\n\"1,1,0,0,01f\"\n\"2,2,0,0,005\"\n"};
    static const char plain[] = "\xe9 \x0a\n" PLAIN;
    for (size_t i = 0; i < PNL_COUNT(files); i++)
        assert_string_equal(read_text(files[i], GHZ), DE_AND_BUS);
    for (size_t unit = 2; unit <= 4; unit += 2)
        for (size_t way = 0; way < 4; way++) {
            const size_t low = way & 1 ? unit - 1 : 0, marks = way / 2;
            uint8_t wide[4 * sizeof plain] = {0};
            wide[low] = 0xff;
            wide[low ? low - 1 : 1] = marks ? 0xfe : 0;
            for (size_t i = 0; i + 1 < sizeof plain; i++)
                wide[(i + marks) * unit + low] = (uint8_t)plain[i];
            assert_string_equal(read_file(file_of(wide, (sizeof plain - 1 + marks) * unit), GHZ),
                                DE_AND_BUS);
        }
    assert_string_equal(read_text(PLAIN "3,3,0,1,a", GHZ), DE_AND_BUS);
    assert_true(dump.input.cut);
}

TEST(bad_rows_are_named_by_line)
{
    static const char *const cases[][2] = {
        {PLAIN "3,3,0,1\n", ":5: the heading has 5 columns, and this row has 4"},
        {PLAIN "3,3,0,1,0,0\n", "and this row has 6"},
        {PLAIN "3,3,0,,0\n", ":5: there is no value for 'top/de'"},
        {PLAIN "3,3,0,2,000\n", ":5: '2' is not 0, 1 or X"},
        {PLAIN "3,3,0,1,1000\n", ":5: '1000' is not 12 bits in hex"},
        {PLAIN "\n3,3,0,1,1.00E+05\n", ":6: '1.00E+05' is not 12 bits in hex, in the column "
                                       "'top/v[11:0]'; a spreadsheet"},
        {PLAIN "5,5,0,1,000\n", ":5: 2 samples are missing"},
        {PLAIN "2,2,0,1,000\n", ":5: this sample is not later"},
        {PLAIN "#N/A,3,1,1,000\n", ":5: '#N/A' is no number"},
        {PLAIN "Total,3,1,1,000\n", ":5: 'Total' is no number"},
        {ILA "v[3:0]\nRadix - UNSIGNED,,,SIGNED\n0,0,0,-9\n", ":3: '-9' is not 4 bits in decimal"},
        {"Time [s],a\r0,0\r2,1\r1,0\r", ":4: time goes backwards"},
        {"Time [s],a\n0,0\n1E-5,1\n1E-5,0\n", ":4: this row has the time of the one before"},
        {"Time [s],a\n0,0\n300000,1\n", ":3: the time is past the limit of 80 hours"},
        {"Data:\ntime unit: s, a, b, c,\n0, 1, 1,\n1, 1, 1,\n", "this row has 3; if all rows do"},
        {ILA "a\n", "a heading and no rows"},
        {"Groups:\n\n", "ends before its heading"},
        {"GHDLwave\n\x10\x01", "run GHDL with --vcd=FILE or --fst=FILE"}};
    for (size_t i = 0; i < PNL_COUNT(cases); i++)
        assert_contains(read_text(cases[i][0], GHZ), cases[i][1]);
}

TEST(migen_needs_no_timescale_nor_end_of_definitions)
{
    assert_string_equal(read_text("$var wire 1 ! clk $end\n$dumpvars\n0!\n$end\n#0\n#2.5\n1!\n", 0),
                        "clk/1 0:0 2.5:1 ");
    assert_true(dump.untimed);
    assert_string_equal(read_text("$var wire 1 ! clk $end\n#0\n0!\n#3.0\n1!\n", GHZ / 10),
                        "clk/1 0:0 30:1 ");
    assert_false(dump.untimed);
}

/* From names and texts in turn. With `claimed`, the directory gives each member that size. */
static const char *read_zip(const char *const *members, uint32_t claimed)
{
    static uint8_t bytes[4096];
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_source_keep(memory);
    for (; *members; members += 2)
        zip_file_add(zip, members[0], zip_source_buffer(zip, members[1], strlen(members[1]), 0), 0);
    assert_int_equal(zip_close(zip), 0);
    zip_source_open(memory);
    const size_t size = (size_t)zip_source_read(memory, bytes, sizeof bytes);
    zip_source_close(memory);
    zip_source_free(memory);
    for (size_t at = 0; claimed && at + 28 < size; at++)
        for (size_t i = 0; i < 4 && memcmp(bytes + at, "PK\1\2", 4) == 0; i++)
            bytes[at + 24 + i] = (uint8_t)(claimed >> 8 * i);
    return read_file(file_of(bytes, size), 0);
}

#define MEMBERS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define METADATA                                                                                   \
    "metadata",                                                                                    \
        "[device 1]\ncapturefile=logic-1\nsamplerate=2.5 MHz\nprobe1=a\nprobe10 = b\nunitsize=2"

TEST(sigrok_sessions_join_their_chunks_by_number)
{
    assert_string_equal(
        read_zip(MEMBERS(METADATA, "logic-1-1", "@@A", "logic-1-10", "AB", "logic-1-2", "@",
                         "logic-1-3", "", "logic-1-4", "", "logic-1-5", "", "logic-1-6", "",
                         "logic-1-7", "", "logic-1-8", "", "logic-1-9", "CA"),
                 0),
        "a/1 b/1 0:0,0 400:1,0 1200:1,1 ");
    assert_string_equal(read_zip(MEMBERS(METADATA, "logic-1", "AB"), 0), "a/1 b/1 0:1,1 ");
    assert_contains(read_zip(MEMBERS(METADATA, "logic-1-1", "AB", "logic-1-3", "AB"), 0),
                    "logic-1-2 are missing");
    assert_contains(read_zip(MEMBERS("metadata", "capturefile=x\nprobe9=a\nunitsize=1\n"), 0),
                    "too small");
    assert_contains(read_zip(MEMBERS("metadata", "analog1=a\n"), 0), "no logic channels");
}

TEST(zips_hold_one_capture_within_the_limit)
{
    assert_contains(read_zip(MEMBERS("waveform.vcd", "", "waveform.csv", (PLAIN)), 0), "10:0,1f");
    assert_contains(read_zip(MEMBERS("a.csv", PLAIN, "b.csv", PLAIN), 0), "several captures");
    assert_contains(read_zip(MEMBERS("meta.json", "{}"), 0), "Export Data");
    assert_contains(read_zip(MEMBERS(METADATA, "logic-1", "AB"), 0x40000001), "limit of 2 GiB");
    assert_contains(read_zip(MEMBERS("a.csv", PLAIN), 9), "damaged");
    assert_contains(read_text("PK\3\4 and no more", 0), "damaged or cut off");
}

RUN_TESTS(T(ila_has_any_radix), T(windows_are_not_joined),
          T(signaltap_and_gao_are_read_by_their_bits), T(saleae_has_times_of_any_form),
          T(sigrok_goes_by_its_rate), T(csv_is_read_as_people_save_it),
          T(bad_rows_are_named_by_line), T(migen_needs_no_timescale_nor_end_of_definitions),
          T(sigrok_sessions_join_their_chunks_by_number), T(zips_hold_one_capture_within_the_limit))
