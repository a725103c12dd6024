// pnl_cell_upper.svh: for settings that a vendor takes in either case.
function automatic [255:0] upper(input [255:0] text);
  upper = text;
  for (int n = 0; n < 32; n++) if (text[8*n+6]) upper[8*n+5] = 1'b0;
endfunction
