#!/usr/bin/env bash
# Building a user's design: never a stale result, the real cause of a failure, and nothing left over.
source "$(dirname "$0")/lib.sh"
export TMPDIR=$work/tmp
mkdir tmp design elsewhere

# The front porch is the sum of three numbers, which reach the design in different ways.
cat >design/top.sv <<VERILOG
\`include "$work/elsewhere/absolute.vh"
\`include "relative.vh"
\`define NAMED(stem) stem\`\`_of_porch
module top (input logic clk, output logic pclk, de, hs, vs, output logic [5:0] r, g, b);
  logic [7:0] x = 0, y = 0, rest;
  \`NAMED(rest) u_rest (rest);
  wire [7:0] sync = 8'd160 + \`ABSOLUTE + \`RELATIVE + rest;
  always @(posedge clk) begin
    x <= x == 239 ? 0 : x + 1;
    if (x == 239) y <= y == 31 ? 0 : y + 1;
  end
  assign {pclk, de, hs, vs} = {!clk, x < 160 && y < 24, x < sync || x >= sync + 16, y >= 26 && y < 29};
  assign {r, g, b} = de ? {x[5:0], y[5:0], x[7:2]} : '0;
  // more
endmodule
VERILOG
absolute() { echo "\`define ABSOLUTE $1" >elsewhere/absolute.vh; }
relative() { echo "\`define RELATIVE $1" >design/relative.vh; }
rest() { echo "module rest_of_porch (output [7:0] value); assign value = $1; endmodule" >design/rest_of_porch.sv; }
sim=(panelsim sim "$small" --link parallel --bpc 6 --clock clk=40MHz --json --out run --dut)

# gives FRONT-PORCH CACHED [TOP]
gives() {
    "${sim[@]}" "${3:-design/top.sv}" >out 2>err || true
    json '[.timing.hfront, .design.cached, .design.simulator]' "[$1,$2,\"Verilator\"]"
}

export PANELSIM_CACHE=$work/cache
absolute 8 && relative 4 && rest 4
gives 16 false
gives 16 true
absolute 9
gives 17 false
relative 5
gives 18 false
rest 5
gives 19 false
absolute 8 && relative 4 && rest 4
gives 16 true

# variant NAME TEXT: the top with more in it.
variant() {
    MORE=$2 awk '/\/\/ more/ { $0 = ENVIRON["MORE"] } 1' design/top.sv >"design/$1.sv"
}

# A header that only the C++ compiler reads.
variant header "initial \$c(\"\\n#include <$work/elsewhere/own.h>\\n\");"
for value in 1 2; do
    echo "puts(\"own $value\");" >elsewhere/own.h
    gives 16 false design/header.sv
    has "own $value" err
done

# A function that only the linker reads.
variant linked 'import "DPI-C" function void greet(); initial greet();'
for value in 1 2; do
    printf '#include <stdio.h>\nvoid greet(void) { puts("linked %d"); }\n' $value | "${CC:-cc}" -fPIC -x c -c -o greet.o -
    LDFLAGS="${LDFLAGS:-} $work/greet.o" gives 16 false design/linked.sv
    has "linked $value" err
done

# Icarus takes an unpacked array as a port from version 13. The porch is 16 only if the order is right.
sed 's/^module top (/&input logic [3:0] parts[2], /; s/ + rest;/ + rest + parts[0] - 2 * parts[1];/' design/top.sv >design/array.sv
array=("${sim[@]}" design/array.sv --drive parts=0x63 --simulator icarus)
if [[ $(iverilog -V) == *"version 1"[12].* ]]; then
    refused "port parts is an unpacked array, for which iverilog must be version 13.0" "${array[@]}"
else
    exits 0 "${array[@]}"
fi

# Ports of every kind, and a statement that nests deeper than a JSON parser goes.
chain=$(for ((i = 0; i < 1050; i++)); do printf 'if (x == %d && y == %d) pair.low = 1; else ' $((i % 240)) $((i / 240 + 40)); done)
variant typed "always_comb begin pair = '0; $chain pair.high = 1; end"
sed -i 's/^module top (/typedef enum logic [2:0] {Idle, Busy} state_t;\
typedef struct packed { logic [3:0] high; logic low; state_t state; } pair_t;\
typedef union packed { logic [7:0] all; pair_t parts; } either_t;\
&input either_t either, input logic [1:0][2:0] rows, input logic [3:0] table_in[2:-1], input logic [9:4] high_bits, output pair_t pair, /' design/typed.sv
gives 16 false design/typed.sv
for port in either:8 rows:6 table_in:16 high_bits:6; do
    exits 2 "${sim[@]}" design/typed.sv --drive "${port%:*}=0x1ffff"
    has "${port#*:} bits" err
done

# The cause is the linker's, which does not call it an error.
variant unlinked 'import "DPI-C" function int missing_function(); initial y = 8'"'"'(missing_function());'
exits 2 "${sim[@]}" design/unlinked.sv
[[ $(jq -r .error out) == *"undefined reference to "?missing_function* ]] || fail "the cause is not named"

# A fall back to Icarus is said while the design still runs.
variant refused 'wire a, c; tranif1 t (a, c, x[0]);'
"${sim[@]}" design/refused.sv --frames 100000 >out 2>err &
until grep -q "This is slow" err; do
    kill -0 $! || fail "the run has ended"
    sleep 0.1
done
kill $!
wait $! || true
has "Verilator refuses the design, so Icarus simulates it" err
has "design/refused.sv:14" err

mkdir old
for tool in verilator:"Verilator 4.228 2022-10-01":5.006 iverilog:"Icarus Verilog version 10.3 (stable)":11.0; do
    IFS=: read -r program version needed <<<"$tool"
    printf '#!/bin/sh\necho "%s"\n' "$version" >"old/$program"
    chmod +x "old/$program"
    refused "$program must be version $needed or newer, and $work/old/$program is '$version'" \
        env PATH="$work/old:$PATH" "${sim[@]}" design/top.sv --simulator "${program/iverilog/icarus}"
done

# An interrupt while the compiler is at work. This one has a temporary file, and never ends.
cat >compiler <<SHELL
#!/bin/sh
mktemp >'$work/temporary'
exec sleep 600
SHELL
chmod +x compiler
rest 9
OBJCACHE=$work/compiler "${sim[@]}" design/top.sv >out 2>err &
until [[ -s temporary ]]; do
    kill -0 $! || fail "no compiler was seen"
    sleep 0.1
done
kill $!
wait $! || true
[[ -z $(ls -A tmp) ]] || fail "files were left: $(ls -A tmp)"
