// attributes.svh: the line that pnl_edp_attributes describes has room for every pixel, and no
// group or byte more. The mode is constant, and is loaded on the first two clocks.
logic [1:0]  f_clocks = '0;
logic [22:0] f_settings;
always_ff @(posedge clk_i) {f_clocks, f_settings} <= {f_clocks[0], 1'b1, hactive_i, lanes_i, bpc_i};

wire [18:0] f_pixels = 19'(groups_o) << lanes_i[2:1];
wire [21:0] f_bits   = bpc_i == 4'd6 ? 22'(groups_o) * 22'd18 : bpc_i == 4'd8 ? 22'(groups_o) * 22'd24 : 22'(groups_o) * 22'd30;

always_comb begin
  assume ((f_clocks[1] || load_i) && (!f_clocks[0] || {hactive_i, lanes_i, bpc_i} == f_settings) && hactive_i != '0);
  assume ((lanes_i == 3'd1 || lanes_i == 3'd2 || lanes_i == 3'd4) && (bpc_i == 4'd6 || bpc_i == 4'd8 || bpc_i == 4'd10));
  assert (f_clocks != 2'b10);
  if (f_clocks[0]) groups_fit: assert (f_pixels - 19'(hactive_i) < 19'(lanes_i));
  if (f_clocks[1]) bytes_fit: assert (22'({line_bytes_o, 3'd0}) - f_bits < 22'd8);
  cover (f_clocks[1] && f_pixels != 19'(hactive_i) && f_bits[2:0] != '0);
end
