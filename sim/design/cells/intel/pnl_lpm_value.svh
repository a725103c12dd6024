// pnl_lpm_value.svh: an LPM's constant, which is a number, a decimal string or "UNUSED".
function automatic [lpm_width-1:0] value_of(input [1023:0] setting, input int bits, input logic unused);
  logic       is_text;
  logic [7:0] letter;
  is_text  = 1;
  value_of = '0;
  for (int n = (bits + 7) / 8 - 1; n >= 0; n--) begin
    letter   = setting[8*n+:8];
    is_text  = is_text && letter >= "0" && letter <= "9";
    value_of = value_of * 10 + letter[3:0];
  end
  if (!is_text) value_of = setting;
  if (setting == "UNUSED" || setting == "unused") value_of = {lpm_width{unused}};
endfunction
