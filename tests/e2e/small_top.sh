#!/usr/bin/env bash
# Sourced after lib.sh: a small parallel top whose red comes from the lines that a test gives it.
# shellcheck disable=SC2154

# top LINES [HEADER]: writes top.v. The picture is right when the lines make `red` equal to x[5:0].
top() {
    cat >top.v <<END
module top ${2:-} (input clk_25m, output pclk, output reg de, hsync, vsync, output reg [5:0] r,
                   output [5:0] g, b, output [3:0] spare, inout pad);
  reg [7:0] x = 0, y = 12;
  wire [5:0] red;
  $1
  always @(posedge clk_25m) begin
    x <= x == 71 ? 0 : x + 1;
    if (x == 71) y <= y == 20 ? 0 : y + 1;
    de <= x < 48 && y < 12;
    hsync <= !(x >= 54 && x < 62);
    if (x == 54) vsync <= !(y >= 13 && y < 16);
    r <= x < 48 && y < 12 ? red : 0;
  end
  assign pclk = ~clk_25m, g = de ? 6'd63 : 0, b = de ? ~r : 0;
endmodule
END
}

awk 'function wide(v) { return v * 4 + int(v / 16) }
     BEGIN { print "P3 48 12 255"; for (n = 0; n < 48 * 12; n++) print wide(n % 48), 255, wide(63 - n % 48) }' |
    ppmtoppm >ramp.ppm
mkdir .git

sim() {
    panelsim sim "25 48 54 62 72 12 14 17 21 -hsync -vsync" --link parallel --bpc 6 --image "$work/ramp.ppm" \
        --out "$work/run" --timeout 1ms --dut top.v "$@"
}

# The same under Icarus, which builds faster.
quick() { sim --simulator icarus "$@"; }

# finds CODE TEXT: in the JSON of the last run.
finds() {
    jq -r --arg code "$1" '.findings[] | select(.code == $code).message' out >messages
    has "$2" messages
}

lacks() { json "any(.findings[]; .code == \"$1\")" false; }

# without PROGRAM COMMAND...: runs the command on a machine that lacks the program.
without() {
    local folder program
    mkdir -p "$work/without_$1"
    for folder in ${PATH//:/ }; do
        for program in "$folder"/*; do echo "$program"; done
    done | grep -v "/$1\$" | xargs -d '\n' ln -st "$work/without_$1" 2>/dev/null || true
    PATH=$work/without_$1 "${@:2}"
}
