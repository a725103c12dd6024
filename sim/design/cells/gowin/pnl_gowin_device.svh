// pnl_gowin_device.svh: whether DEVICE holds a text of up to eight letters.
function automatic logic device_has(input [63:0] letters);
  logic [255:0] device;
  logic [63:0]  mask;
  device     = DEVICE;
  device_has = 0;
  for (int i = 0; i < 8; i++) mask[8*i+:8] = letters[8*i+:8] != 0 ? 8'hff : 8'h00;
  for (int i = 0; i < 24; i++) if ((device[8*i+:64] & mask) == letters) device_has = 1;
endfunction
