// three_rates.svh: converts between two-bit rate ports (0 RBR, 1 HBR, 2 HBR2) and the rate codes
// of rates.svh. Included inside a module.
function automatic logic [4:0] code_of(input logic [1:0] rate);
  case (rate)
    2'd0:    code_of = 5'd6;
    2'd1:    code_of = 5'd10;
    default: code_of = 5'd20;
  endcase
endfunction

function automatic logic [1:0] rate_of(input logic [4:0] code);
  rate_of = {code == 5'd20, code == 5'd10};
endfunction

// The set of rates from the first down to the least.
function automatic logic [31:0] rates_of(input logic [1:0] first, input logic [1:0] least);
  rates_of = 32'd1 << code_of(first);
  for (int n = 0; n < 2; n++) begin
    if (2'(n) >= least && 2'(n) < first) rates_of = rates_of | 32'd1 << code_of(2'(n));
  end
endfunction
