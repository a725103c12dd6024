// rate_tables.svh: the two-bit rate ports of the wrappers, as tables.
function automatic logic [4:0] code(input logic [1:0] rate);
  code = {5'd20, 5'd20, 5'd10, 5'd6} >> 5 * rate;
endfunction

function automatic logic [1:0] rate(input logic [4:0] core_rate);
  rate = core_rate == 10 ? 1 : core_rate == 20 ? 2 : 0;
endfunction

function automatic logic [31:0] rates(input logic [1:0] first, least);
  rates = 32'd1 << code(first);
  if (first > 0 && least == 0) rates[6] = 1'b1;
  if (first > 1 && least <= 1) rates[10] = 1'b1;
endfunction
