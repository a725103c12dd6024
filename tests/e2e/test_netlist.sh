#!/usr/bin/env bash
# `--dut` goes through Yosys where the source has a race or the simulator refuses it, and only there.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/small_top.sh"

# What only a synthesizer takes, all at once, with a memory file, a parameter and a macro.
seq 0 63 | xargs printf '%x\n' >ramp.mem
mkdir lib
cat >lib/old.v <<'END'
module old (do, address, enable, hold, );
  parameter FILE = "";
  input [5:0] address;
  input enable, hold;
  output [5:0] do;
  tri1 enable;
  tri0 hold;
  reg [5:0] rom[0:63];
  wor [5:0] both;
  initial $readmemh(FILE, rom);
  assign do = both;
  assign both = enable && !hold ? rom[address] & 6'h07 : 0;
  assign both = rom[address] & {{$bits(address) - 3{1'b1}}, 3'b0};
endmodule
END
# shellcheck disable=SC2016
top 'reg [1:0] loose; initial loose = 2'"'"'bzz; always @(posedge clk_25m) loose <= x;
  old #(.FILE(ROM)) u (.do(red), .address(x[5:0] + SHIFT + `MORE), .hold(0), );
  assign pad = x[0] ? 1'"'"'b0 : 1'"'"'bz, spare = {pad, loose};' '#(parameter ROM = "none", SHIFT = 5)'
settings=(--param ROM=ramp.mem --param SHIFT=-2 --define MORE=2)
exits 0 sim "${settings[@]}" --json
json '[.design.netlist, .design.simulator]' '[true,"Verilator"]'
finds design-netlist "Verilator refuses the source, so Yosys reads it: "
has "netlist = on" run/run.ini
cp run/run.ini run/replay.ini
exits 2 sim "${settings[@]}" --netlist off --simulator verilator
has "the design does not build" err

# The build is kept, and a changed memory file is still read.
sed -i '7s/.*/0/' ramp.mem
exits 1 panelsim sim --config run/replay.ini --out run --json
json .design.cached true
errors picture-mismatch

# A user's text is not a command.
exits 2 quick --netlist on --param 'ROM=a"; shell touch ran; "' --define MORE=0
[[ -z $(find . -name ran) ]] || fail "the parameter was run"
rm -r lib

# The counter is written before the process that reads it runs, and a board takes the old value.
race='reg [7:0] n = 1; reg [5:0] late = 0;
  always @(posedge clk_25m) n = n == 71 ? 0 : n + 1;
  always @(posedge clk_25m) late <= n;
  assign red = late;'
top "$race"
exits 0 quick --json
finds design-netlist "top.v:6: n is assigned with = on a clock edge"
exits 1 quick --json --netlist off
finds design-race "top.v:6: n is"
without yosys exits 1 quick --json
finds design-race "cannot find yosys"

# Both kinds of assignment to one variable, and a sensitivity list that lacks a signal.
top "reg [5:0] n = 0, copy = 0; assign red = copy;
  always @(posedge clk_25m) begin if (x == 71) n <= 0; else n = n + 1; copy <= x == 71 ? 0 : n; end"
exits 0 sim --json
finds design-netlist "n is assigned with = on a clock edge, and also with <="
top "reg [5:0] k; always @(y) k = x; assign red = k;"
exits 0 quick --json
finds design-netlist "x is read by a process whose sensitivity list lacks it"
exits 1 quick --netlist off

# races true|false LINES
races() {
    top "assign red = x[5:0]; reg [3:0] t = 0, q = 0; $2"
    exits 0 quick --json --netlist off
    json 'any(.findings[]; .code == "design-race")' "$1"
}
edge="always @(posedge clk_25m)"
races true "$edge begin q <= w; t[1:0] = x; end wire [3:0] w = ~t;"
races true "$edge case (x) 1, 2: {q, t} = y; default: ; endcase assign spare = t;"
races true "$edge if (x[0]) q <= 0; else begin : named t++; end $edge if (t == 3) q <= 1;"
echo "module inner (input c, output reg [3:0] o); always @(negedge c) o = 1; endmodule" >inner.v
races true "inner u (clk_25m, spare);"
races true "reg [3:0] clk_div = 0; $edge clk_div = clk_div + 1; $edge q <= clk_div;"
races true "task step; t = t + 1; endtask $edge step; $edge q <= t;"
races true "function [3:0] get(input a); get = t; endfunction $edge t = x; $edge q <= get(0);"
echo "module wild (input [3:0] t); wire u = t; endmodule" >wild.v
races true "$edge t = x; wild w (.*);"
races false "task step(input [3:0] a); reg [3:0] y; begin y = a; q <= y; end endtask $edge step(x);"
races false "$edge begin t = x + 1; q <= t; end assign spare = q;"
races false "integer i; $edge for (i = 0; i < 4; i = i + 1) t[i] <= x[i]; $edge for (i = 0; i < 4; i++) q[i] <= t[i];"
races true "$edge if (x[0]) q <= 0; $edge if (x[1]) q <= 1;"
races false "if (1) begin $edge q <= 0; end else begin $edge q <= 1; end"
races false "localparam P = 1; reg [3:0] m[0:3]; always @(x or y) begin t <= x + P; q <= m[y[1:0]]; end"
races false "always @* t = x; $edge q <= t == 1 ? x : y == t;"
races false "reg half_clk = 0; $edge half_clk = ~half_clk; always @(posedge half_clk) q <= x;"

# Yosys would build something else from these without a word, so the source runs, with a warning.
# shellcheck disable=SC2016
for unfit in 'reg tick = 0; always #5 tick = ~tick;|waits for a time' \
    'typedef logic [1:0] two_t; two_t [1:0] pair;|own type' \
    'typedef struct packed { logic a; } one_t; one_t list[2];|own type' \
    'reg c; always @* begin c = 0; unique case (y) 1: c = 1; default: ; endcase end|unique' \
    'localparam real PERIOD = 40e-9;|small real' \
    'reg [5:0] m[0:63]; initial begin m[0] = 1; $readmemh("ramp.mem", m); end|before its file' \
    'inner i (clk_25m, ); assign spare = i.o;|implicitly declared' \
    'assign spare = x + 1, spare = y + 1;|conflicting drivers'; do
    top "assign red = x[5:0]; reg t; $edge t = x; wire u = t; ${unfit%|*}"
    exits 0 sim --json
    finds design-race "${unfit#*|}"
done

# A pad that nobody drives stays pulled up, an assignment may be repeated, and parameters keep their
# sign and fraction.
top "assign pad = 1'bz, spare = x + y, spare = x + y; localparam integer K = R * 2; assign red = pad && P < 0 && K == -3 ? x[5:0] : 0;" \
    '#(parameter P = 1, parameter real R = 1.0)'
exits 0 sim --netlist on --param P=-2 --param R=-1.5

# What only the macros for synthesis ask for does not stop a design whose source runs.
top "$race
\`ifdef SYNTHESIS
  vendor_ram m (.q(red));
\`endif"
# shellcheck disable=SC2016
sed -i 's/assign red = late;/\n`ifndef SYNTHESIS\nassign red = x[5:0];\n`endif/' top.v
exits 0 quick --json
finds design-race "it needs vendor_ram"

# An input that is pulled up, with an empty pin.
echo "module pulled (input tri1 en, output o); assign o = en; endmodule" >pulled.v
top "$race wire on; pulled p (.en(), .o(on)); assign spare = on;"
quick --json >out || true
finds design-race pulled.v

# The design's own checks are lost, and the report says so.
top "$race always @(posedge clk_25m) assert (x < 72);"
exits 0 quick --json
json '.unchecked | index("assertions") != null' true

# A typing error is not taken for a wire, unless it does not matter.
top "assign red = x[5:0] | rde;"
refused "rde is never declared, and it can affect " sim
refused "rde is never declared, and it can affect " quick --netlist on
top "wire [5:0] q; BUFG u (.I(ground), .O(q[0])); assign red = x[5:0] | q[0];"
exits 0 sim --netlist on
top "assign red = x[5:0]; assign spare = ~rde;"
exits 0 quick --json
finds design-left-out "rde is never declared, and reads 0. It can affect only spare."

# Verilog's numbers become the types of an entity's generics.
cat >typed.vhd <<'END'
library ieee; use ieee.std_logic_1164.all;
entity typed is
  generic (ON_OFF : boolean := false; LEVEL : std_logic := '0'; COUNT : integer := 0;
           MASK : std_logic_vector(5 downto 0) := "000000");
  port (x : in std_logic_vector(5 downto 0); red : out std_logic_vector(5 downto 0));
end;
architecture a of typed is begin
  red <= x and MASK when ON_OFF and LEVEL = '1' and COUNT = 5 else "000000";
end;
END
top "typed #(.ON_OFF(1), .LEVEL(1), .COUNT(4'b0101), .MASK(6'h3f)) t (.x(x[5:0]), .red(red));"
exits 0 sim

# What only a synthesizer would follow is reported.
for directive in '(* ram_init_file = "red.mif" *) reg m[0:1];' '// synthesis read_comments_as_HDL on' \
    '// synthesis attribute CLKFX_MULTIPLY of dcm is 2'; do
    top "assign red = x[5:0]; $directive"
    exits 1 quick --json --strict
    finds design-directive top.v
done
# shellcheck disable=SC2016
top '
`ifdef SYNTHESIS
  assign red = 0;
`else
  assign red = x[5:0];
`endif'
exits 0 quick --json
finds design-assumed "SYNTHESIS is not defined"
sed -i s/SYNTHESIS/ALTERA_RESERVED_QIS/ top.v
printf 'set_global_assignment -name VERILOG_FILE top.v\nset_instance_assignment -name POWER_UP_LEVEL HIGH -to x\n' >top.qsf
exits 1 quick --json --dut top.qsf
finds design-directive POWER_UP_LEVEL

# A constraint that contradicts the PLL.
top 'wire clk_25m; assign red = x[5:0];
  DCM #(.CLKIN_PERIOD(100.0), .CLKFX_MULTIPLY(5), .CLKFX_DIVIDE(2)) d (.CLKIN(xtal), .CLKFX(clk_25m));'
sed -i 's/input clk_25m/input xtal/' top.v
echo 'create_clock -period 80 [get_ports xtal]' >top.xdc
exits 0 quick --json
finds pll-input "top.xdc gives it 12.5"
