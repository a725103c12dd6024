// pnl_intel_obuf.svh: the body of the io_obuf cells.
localparam OpenDrain = `PNL_IS_TRUE(open_drain_output);

assign o    = oe === 1'b0 || OpenDrain && i ? 1'bz : i;
assign obar = oe === 1'b0 || OpenDrain && !i ? 1'bz : !i;
