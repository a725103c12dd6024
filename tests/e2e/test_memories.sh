#!/usr/bin/env bash
# The block RAM cells in a user's bench, and Quartus's memory files.
source "$(dirname "$0")/lib.sh"

folders=()
for folder in "$root"/sim/design/cells/*; do folders+=(-y "$folder" "-I$folder"); done

printf '%s\n' 10001 30002 00003 >words.mem
printf '%s\n' 0000 beef cafe >rows.mem
printf '%s\n' 'WIDTH=8; DEPTH=16; CONTENT BEGIN' '0 : 11 22 33;' 'END;' >bytes.mif
printf '%s\n' :020000001234B8 :0200010056782F :00000001FF >words.hex

judge() {
    ! grep WRONG out || fail "a memory is wrong"
    [[ $(grep -c '^ok ' out) == 37 && $(grep -c '^panelsim: cell-setting: ' out) == 5 ]] || fail "a check is missing"
    has "this cell has no BIT_WIDTH of 9"
    has "INITVAL_3a is not 80 hex digits"
    has "CSDECODE must be a text"
    has "u_no_ecc: ECC is not modelled"
    has "u_no_forwarding: NEW_DATA between the ports is not modelled"
}

bench=$root/tests/cells/memories_tb.sv
exits 0 iverilog -g2012 -Y .sv "${folders[@]}" -s memories_tb "$bench" -o memories.vvp
exits 0 vvp -n memories.vvp
judge
if [[ ${TOPS_SIMULATOR:-} == verilator ]]; then
    exits 0 verilator --binary -Wno-lint "${folders[@]}" --top-module memories_tb "$bench" \
        -MAKEFLAGS "OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0"
    exits 0 obj_dir/Vmemories_tb
    judge
fi

# A ROM of 8 words of 12 bits that prints itself, for each kind of file.
cat >list.sv <<'BENCH'
module list #(parameter FILE = "");
  logic [2:0] address;
  wire [11:0] q;
  lpm_rom #(12, 3, 8, "UNREGISTERED", "UNREGISTERED", FILE) u_rom (.address, .q);
  initial for (int n = 0; n < 8; n++) begin
    address = n;
    #1 $write("%h%0s", q, n < 7 ? " " : "\n");
  end
endmodule
BENCH
for kind in MIF hex; do
    iverilog -g2012 -Y .sv "${folders[@]}" -s list "-Plist.FILE=\"rom.$kind\"" list.sv -o "$kind.vvp"
done

# reads KIND WORDS: the file comes on standard input.
reads() {
    cat >"rom.$1"
    exits 0 vvp -n "$1.vvp"
    [[ $(<out) == "$2" ]] || fail "the ROM is not $2"
}

# rejects KIND MESSAGE LINE...
rejects() {
    printf '%s\n' "${@:3}" >"rom.$1"
    exits 1 vvp -n "$1.vvp"
    has "panelsim: bad-memory-file: rom.$1:$2"
}

# mif ADDRESS_RADIX DATA_RADIX CONTENT
mif() {
    printf 'WIDTH=12;\nDEPTH=8;\nADDRESS_RADIX=%s;\nDATA_RADIX=%s;\nCONTENT BEGIN\n%s\nEND;\n' "$@"
}

mif BIN OCT '101 : 7777; 1:10;' | reads MIF "000 008 000 000 000 fff 000 000"
mif OCT BIN '7 : 000000000000000000000000000000000000101;' | reads MIF "000 000 000 000 000 000 000 005"
mif DEC DEC '0 : -1 -2048 10;' | reads MIF "fff 800 00a 000 000 000 000 000"
mif UNS HEX '[0..7] : fff; [ 1 .. 5 ] : A b; 2 : e0d;' | reads MIF "fff 00a e0d 00a 00b 00a fff fff"
commented=$'-- 100% of\n% a comment -- of\ntwo lines; %depth = 16;width=16; content\nbegin 1:%a%2345--b\n; F : 1; end'
words="000 345 000 000 000 000 000 000"
reads MIF "$words" <<<"$commented"
reads MIF "$words" <<<$'\xef\xbb\xbf'"${commented//$'\n'/$'\r\n'}"
iconv -t UTF-16 <<<"$commented" | reads MIF "$words"

head='WIDTH=12; DEPTH=8; CONTENT BEGIN'
rejects MIF "2: expected a value in the DATA_RADIX" "$head" '0 : 1g;' 'END;'
rejects MIF "3: expected a value in the DATA_RADIX" "$head" '0 : 1' '1 : 2;' 'END;'
rejects MIF "2: the value is wider than WIDTH" "$head" '0 : 1000;' 'END;'
rejects MIF "2: the value is wider than WIDTH" "$head" '0 : 10000000000;' 'END;'
rejects MIF "2: the address is beyond DEPTH" "$head" '[0..8] : 1;' 'END;'
rejects MIF "2: the range ends before it starts" "$head" '[3..2] : 1;' 'END;'
rejects MIF "2: there are more values than addresses" "$head" '7 : 1 2;' 'END;'
rejects MIF "2: expected :" "$head" '7 = 1;' 'END;'
rejects MIF "3: the file ends before END" "$head" '0 : 1;'
rejects MIF "1: expected BIN, OCT, DEC, UNS or HEX" 'DATA_RADIX = TEN;'
rejects MIF "1: WIDTH and DEPTH must come before CONTENT" 'CONTENT BEGIN END;'
rejects MIF "1: expected WIDTH, DEPTH" 00000001 00000010

# A record of two words, one of a byte, and one beyond the ROM by its segment.
printf '%s\r\n' :040002000123fabc20 :010007007781 :020000020001FB :020000001234B8 :00000001FF |
    reads hex "000 000 123 abc 000 000 000 077"
printf '%s\n' :0400000000010002F9 :0400040000030004F1 :00000001FF >rom.hex
exits 0 vvp -n hex.vvp
has "001 002 000 000 003 004 000 000"
has "the addresses in rom.hex count bytes"
# Words of 4 bytes, two to a record.
printf '%s\n' :0800000000000123000004567A :04000200000007896A :00000001FF >rom.hex
exits 0 vvp -n hex.vvp
has "123 456 789 000 000 000 000 000"
has "the words in rom.hex have 4 bytes"
rejects hex "2: the record overlaps the one before" :050000000000000000FB :020002000000FC
rejects hex "2: the checksum is wrong" :020000001234B8 :0200010056782E
rejects hex "1: the record is not as long as it says" :0200000012B8
rejects hex "1: the record's type is unknown" :00000006FA
rejects hex "2: the file ends before its end record" :020000001234B8
rejects hex "1: expected an Intel HEX record" 1234
