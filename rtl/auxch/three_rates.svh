// three_rates.svh: between two-bit rate ports (0 RBR, 1 HBR, 2 HBR2) and the names of rates.svh.
// Included inside a module.
function automatic logic [4:0] code_of(input logic [1:0] rate);
  code_of = rate == 2'd0 ? 5'd6 : rate == 2'd1 ? 5'd10 : 5'd20;
endfunction

function automatic logic [1:0] rate_of(input logic [4:0] code);
  rate_of = {code == 5'd20, code == 5'd10};
endfunction

// The first rate, and those from there down to the least.
function automatic logic [31:0] rates_of(input logic [1:0] first, input logic [1:0] least);
  rates_of = 32'd1 << code_of(first);
  for (int n = 0; n < 2; n++) if (2'(n) >= least && 2'(n) < first) rates_of = rates_of | 32'd1 << code_of(2'(n));
endfunction
