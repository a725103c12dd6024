// pnl_lpm_hint.svh: whether lpm_hint has this text, in any letter case and with any spaces.
function automatic bit has_hint(input [255:0] text);
  logic [255:0] seen, mask;
  logic [7:0]   letter;
  has_hint = 0;
  seen     = '0;
  for (int n = 0; n < 32; n++) mask[8*n+:8] = text[8*n+:8] == 0 ? 8'h00 : 8'hdf;
  for (int n = $bits(lpm_hint) / 8 - 1; n >= 0; n--) begin
    letter = lpm_hint >> 8 * n;
    if (letter != " ") seen = {seen, letter};
    if ((seen & mask) == (text & mask)) has_hint = 1;
  end
endfunction
