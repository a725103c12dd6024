// pnl_cell_ram.svh: the word widths of block RAMs.
function automatic int wider(input int a, input int b);
  wider = a > b ? a : b;
endfunction

// The bytes of a word, each with a write enable. They have 8 or 9 bits.
function automatic int lanes(input int width);
  lanes = width < 16 ? 1 : width / 8 - width / 72;
endfunction

// Whether the width is a byte doubled or halved some times, up to `widest`; or 0, for no access.
function automatic bit is_width(input int width, input int byte_bits, input int widest);
  is_width = width == 0 || width == 1 || width == 2 || width == 4;
  for (int bits = byte_bits; bits <= widest; bits *= 2) if (width == bits) is_width = 1;
endfunction
