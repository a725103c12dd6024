// pnl_spartan_period.svh: reads real parameters, which ISE also takes as strings such as "62.5 ns".
// Each function gets the parameter as a number, as text, and by its width.
`include "pnl_cell_text.svh"

// As a number, a string of two characters is already above any legal value.
function automatic real real_of(input real value, input [255:0] text, input int bits);
  real_of = bits == 8 || value >= 16'h2020 ? number(text, 10.0) : value;
endfunction

// The frequency of a period in ns, or 0 if that is not stated.
function automatic real mhz_of(input real value, input [255:0] text, input int bits);
  real stated;
  stated = real_of(value, text, bits);
  if (stated <= 0.0) mhz_of = 0.0;
  else if ((text[23:0] | "   ") == "mhz") mhz_of = stated;
  else mhz_of = ((text[15:0] | "  ") == "ps" ? 1e6 : 1e3) / stated;
endfunction
