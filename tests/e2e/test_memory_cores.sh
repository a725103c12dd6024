#!/usr/bin/env bash
# Vivado's Block and Distributed Memory Generators, from their .xci and .coe files.
source "$(dirname "$0")/lib.sh"
source "$root/tests/e2e/small_top.sh"

# core CORE NAME=VALUE...: an .xci in JSON. A later setting replaces an earlier one.
core() {
    printf '%s\n' "${@:2}" | jq -Rn --arg core "xilinx.com:ip:$1:8.0" '{ip_inst: {component_reference: $core,
        parameters: {model_parameters: [inputs | split("=") | {(.[0]): [{value: .[1]}]}] | add}}}'
}

block() {
    core blk_mem_gen C_ADDR{A,B}_WIDTH=6 C_{READ,WRITE}_WIDTH_{A,B}=6 C_WE{A,B}_WIDTH=1 C_WRITE_DEPTH_A=60 \
        C_HAS_REGCE{A,B}=0 C_HAS_{MEM,MUX}_OUTPUT_REGS_{A,B}=0 C_RSTRAM_{A,B}=0 C_INIT{A,B}_VAL=0 \
        C_WRITE_MODE_{A,B}=WRITE_FIRST C_RST_PRIORITY_{A,B}=CE C_MUX_PIPELINE_STAGES=0 "$@"
}

# Red goes through a ROM that counts down and lacks its last word, a RAM that is written a word at a
# time and read two at a time, and a distributed ROM that counts down again.
mkdir -p ip/shades "my data"
rom=(C_MEM_TYPE=3 C_HAS_ENA=1 C_HAS_MEM_OUTPUT_REGS_A=1 C_LOAD_INIT_FILE=1 C_USE_DEFAULT_DATA=1 C_DEFAULT_DATA=10)
block "${rom[@]}" 'Coe_File=..\..\my data\Shades.coe' >ip/shades/shades.xci
block C_MEM_TYPE=1 C_ADDRB_WIDTH=5 C_{READ,WRITE}_WIDTH_B=12 >ip/line.xci
core dist_mem_gen C_MEM_TYPE=0 C_ADDR_WIDTH=6 C_DEPTH=64 C_WIDTH=6 C_HAS_SPO=1 C_DEFAULT_DATA=0 C_READ_MIF=1 \
    C_{REG_A_D_INPUTS,REG_DPRA_INPUT,QUALIFY_WE,PIPELINE_STAGES,QCE_JOINED,SYNC_ENABLE}=0 \
    C_HAS_{QSPO_CE,QDPO_CE,QDPO_CLK}=0 coefficient_file=c:/users/me/flip.coe >ip/flip.xci
coe="my data/shades.coe"
{
    printf '%s\r\n' '; memory_initialization_radix = 2;' 'MEMORY_INITIALIZATION_RADIX = 16; hex' 'memory_initialization_vector ='
    printf '%02X,\r\n' {63..18}
    printf '; a comment\r\n11; the end'
} >"$coe"
echo "memory_initialization_radix=10;memory_initialization_vector=$(echo {63..0})" | iconv -t UTF-16 >"my data/flip.coe"
printf '%s\n' '// IP VLNV: xilinx.com:ip:blk_mem_gen:8.4' \
    'module shades (input clka, ena, input [5:0] addra, output [5:0] douta); blk_mem_gen_v8_4_5 inst (); endmodule' \
    >ip/shades/shades.v
top 'wire [7:0] ahead = x > 65 ? x - 66 : x + 6, written = x > 67 ? x - 68 : x + 4, read = x == 71 ? 0 : x + 1;
  wire [5:0] shade;
  wire [11:0] pair;
  shades u_shades (clk_25m, ahead < 50, ahead[5:0], shade);
  line u_line (.clka(clk_25m), .wea(written < 48), .addra(written[5:0]), .dina(shade),
               .clkb(clk_25m), .addrb(read[5:1]), .doutb(pair));
  flip u_flip (.a(x[0] ? pair[11:6] : pair[5:0]), .spo(red));'
exits 0 sim --simulator verilator --json
finds design-assumed "flip is filled from my data/flip.coe, since c:/users/me/flip.coe is not there."
exits 0 quick --netlist on

# rejects MESSAGE LINE...
rejects() {
    printf '%s\n' "${@:2}" >"$coe"
    exits 2 quick
    has "shades.coe:$1" err
}
start='memory_initialization_radix=2; memory_initialization_vector='
rejects "2: expected a number in the radix" "$start" '0, 2;'
rejects "3: there is text after the vector's semicolon" "$start" '0;' '1;'
rejects "2: there are more values than addresses" "$start" "$(printf '0 %.0s' {0..60})"
rejects "1: a memory_initialization_radix of 2, 10 or 16 must come first" 'memory_initialization_vector=1;'

rm "$coe"
exits 2 quick
has 'ip/shades/shades.xci is a memory, but its contents, ..\..\my data\Shades.coe, cannot be found' err
for n in {63..16}; do
    for bit in {5..0}; do printf %d $((n >> bit & 1)); done
    echo
done >ip/shades/shades.mif
exits 0 quick
block C_MEM_TYPE=1 C_USE_ECC=1 >ip/line.xci
exits 2 quick
has "ip/line.xci is a memory, but its C_USE_ECC is not modelled" err
