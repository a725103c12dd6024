#!/usr/bin/env bash
# `--dut` takes cells from Yosys's libraries, and does without what cannot reach the panel's pins.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/small_top.sh"

# Three vendors have a LUT2, each with other ports. Here it is an exclusive or with 0.
rest="assign red[5:1] = x[5:1]; wire lo, hi;"
top "$rest GND gnd (.G(lo)); LUT2 #(.INIT(4'h6), .SOFT_HLUTNM(\"a\")) l (.O(red[0]), .I0(x[0]), .I1(lo));
  FDRE f (.C(clk_25m), .CE(1'b1), .R(lo), .D(x[0]), .Q(spare[0]));"
exits 0 sim --json
json .design.netlist false
finds design-assumed "The model of LUT2 ignores SOFT_HLUTNM."
exits 0 quick --netlist on
top "$rest GND gnd (.G(lo)); VCC vcc (.V(hi)); GSR gsr (.GSRI(hi));
  LUT2 l (.F(red[0]), .I0(x[0]), .I1(lo)); defparam l.INIT = 4'h6;"
exits 0 quick
sed -i "s/4'h6/4'h9/" top.v
exits 1 quick

# A flip-flop that starts set, a constant that Yosys 0.23 has only for another family, and an
# output buffer whose T is open.
top "$rest VLO zero (.Z(lo)); FD1S3BX f (.CK(lo), .D(lo), .PD(lo), .Q(hi)); wire low = x[0] & hi;
  OB o (.I(low), .O(red[0]));"
exits 0 sim --netlist off
exits 0 quick --netlist on
top "$rest wire clock; reg [5:0] n = 0; TRELLIS_IO #(.DIR(\"INPUT\")) i (.B(clk_25m), .O(clock));
  always @(posedge clock) n <= x == 71 ? 0 : n + 1;
  BB both (.B(pad), .I(1'b0), .T(1'b1), .O(hi));
  TRELLIS_IO #(.DIR(\"OUTPUT\")) o (.B(red[0]), .I(n[0] & hi));"
exits 0 sim

# Yosys has these pins in another order than Lattice, and only the ports of this cell.
top "$rest FD1S3BX f (x[0], clk_25m, 1'b0, red[0]);"
refused "no source has FD1S3BX" quick
top "$rest GND gnd (.G(lo)); FIFO18E1 f (.DO(red[0]), .RST(lo));"
refused "no source has FIFO18E1" quick

# A parameter that our own cell lacks, set in both ways.
top "$rest BUFG #(.NEW_ONE(1)) one (.I(x[0]), .O(hi)); IBUF two (.I(hi), .O(red[0])); defparam two.OTHER = \"A\";"
for netlist in off on; do
    exits 0 quick --json --netlist $netlist
    finds design-assumed "The model of BUFG ignores NEW_ONE."
    finds design-assumed "The model of IBUF ignores OTHER."
done

# One in another letter case is the model's own.
top "$rest LUT4 l (.A(x[0]), .B(1'b0), .C(1'b0), .D(1'b0), .Z(red[0])); defparam l.init = 16'haaaa;"
exits 0 quick

# A project's module with a cell's name and other ports.
mkdir own
echo "module FDE (input a, output z); assign z = a; endmodule" >own/fde.v
top "$rest FDE f (.a(x[0]), .z(red[0]));"
exits 0 quick
rm -r own

# Missing modules that read the video, or drive other pins: by name, by place, in an array, and
# where they are never built. One register holds bits of both kinds.
top "wire [1:0] status; reg [7:0] mixed = 0; always @(posedge clk_25m) mixed <= {status, x == 71 ? 6'd0 : x[5:0] + 6'd1};
  assign red = mixed[5:0], spare = {2'b0, mixed[7:6]};
  analyser #(.DEPTH(8)) a (.clk(clk_25m), .probe({r, de})), a2 (.clk(clk_25m), .more(hsync));
  serial #(9600) s (clk_25m, status[0], pad);
  led_driver d[1:0] (.in(x[1:0]), .out());
  generate if (0) never n (.q(red)); endgenerate"
for netlist in auto on; do
    exits 0 sim --json --netlist $netlist
    finds design-left-out "analyser has no source or model, and is left out. It can affect no output."
    finds design-left-out "serial has no source or model, and is left out. It can affect only spare, pad."
    json '[.findings[] | select(.code == "design-left-out")] | length' 3
done
without yosys exits 2 quick
has "or leave it out with --stub. Yosys could not tell whether it matters: cannot find yosys" err

# One that reaches a pin is refused, also through a memory, and even if the picture is right without it.
top "wire [5:0] data; reg [5:0] ram[0:3]; overlay o (.clk(clk_25m), .q(data));
  always @(posedge clk_25m) ram[y[1:0]] <= data; assign red = x[5:0] | ram[0];"
refused "no source has overlay, and it is not a cell that panelsim models. It can affect " sim
exits 0 sim --json --stub overlay
json '.unchecked | index("stubs") != null' true
has "stub = overlay" run/run.ini
refused "--stub: the design has no instance of 'overly'" sim --stub overly

# Its net may seem to have a driver.
# shellcheck disable=SC2016
for net in "logic [5:0] m = 0;" "logic [5:0] m; initial m = 0;" "wor [5:0] m; assign m = x[5:0];" \
    "wire [5:0] m; assign m = y < 30 ? x[5:0] : y < 40 ? 6'd0 : 6'bz;" $'wire [5:0] m;\n`ifdef YOSYS\nassign m = 0;\n`endif\n'; do
    top "$net overlay o (.q(m)); assign red = x[5:0] | m;"
    refused "no source has overlay" quick
done
top "wire low = 0; reg [5:0] m; always @* m = y[7] ? 1 : 0; analyser a (.i(low), .j(m)); assign red = x[5:0] | m | low;"
exits 0 quick

# A sync that is dead for lack of its module is not found, and must not pass as absent.
top "assign red = x[5:0]; reg hsync; sync_maker s (.q(line));"
sed -i 's/output reg de, hsync, vsync/output line, output reg de, vsync/' top.v
refused "It can affect line" sim

# The same for a pin that only the run shows to be the panel's.
top "assign red = x[5:0]; wire blank; overlay o (.q(blank));"
sed -i 's/pclk = ~clk_25m/& | blank/' top.v
refused "It can affect pclk" quick
[[ ! -e run/report.json ]] || json .verdict null run/report.json

# An empty module is as good as missing, unless its file is given for that purpose.
top "wire [5:0] mask; assign red = x[5:0] | mask; osd o (.q(mask));"
echo "module osd (output [5:0] q); endmodule" >osd_stub.v
refused "The sources only declare it, with no body" quick
exits 0 sim --json --dut osd_stub.v
json '.unchecked | index("stubs") != null' true
cat osd_stub.v >>top.v
rm osd_stub.v
refused "no source has osd" quick
sed -i 's/x\[5:0\] | mask;/x[5:0], spare = mask;/' top.v
exits 0 quick --json --netlist off
finds design-left-out "It can affect only spare"
top "wire [5:0] mask; assign red = x[5:0] | mask; zero z (.q(mask));"
echo "module zero (output reg [5:0] q = 0); endmodule" >>top.v
exits 0 quick

# Nothing tells which nets .* connects to a missing module.
top "wire [5:0] mask; assign red = x[5:0] | mask; overlay o (.*);"
refused "overlay is connected by .*" sim

# --stub also takes the place of a module that has a source, broken or not.
top "wire [5:0] mask; assign red = x[5:0] | mask; cpu c (.clk(clk_25m), .q(mask));"
echo "module cpu (input clk, output [5:0] q); assign q = 1; endmodule" >cpu.v
exits 1 quick
exits 0 sim --stub cpu --dut cpu.v
echo "module cpu (input clk, output [5:0] q); encrypted ) endmodule" >cpu.v
exits 0 sim --stub cpu --netlist on

# A component of VHDL, and a library's cell there.
cat >inner.vhd <<'END'
library ieee; use ieee.std_logic_1164.all;
library unisim; use unisim.vcomponents.all;
entity inner is port (x : in std_logic_vector(5 downto 0); red : out std_logic_vector(5 downto 0); led : out std_logic); end;
architecture a of inner is
  component Blinker generic (RATE : integer := 1); port (i : in std_logic; o, unused : out std_logic); end component;
  signal inverse : std_logic;
begin
  u : Blinker generic map (RATE => 3) port map (i => x(0), o => led);
  one : INV port map (I => x(0), O => inverse);
  two : LUT1 generic map (INIT => "01") port map (I0 => inverse, O => red(0));
  red(5 downto 1) <= x(5 downto 1);
end;
END
top "inner i (.x(x[5:0]), .red(red), .led(spare[0]));"
exits 0 sim --json
finds design-left-out "blinker has no source or model, and is left out. It can affect only spare."

# A vendor's simulation model in the project needs the vendor's bench, so it is passed over.
mkdir sim
echo "module LUT1 (output O, input I0); parameter INIT = 0; assign O = glbl.GSR; endmodule" >sim/unisims.v
top "$rest LUT1 #(.INIT(2'b10)) l (.O(red[0]), .I0(x[0]));"
exits 0 quick --dut sim

# A missing module of the design's own is not taken for a cell of the same plain name.
for instance in "ROM r0 (.CLK(clk_25m), .DO(red));" "PLL p (clk_25m, red[0]);"; do
    top "$instance"
    refused "no source has ${instance%% *}" quick
done
