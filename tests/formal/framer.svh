// framer.svh: pnl_edp_framer sends each role that frames a line as its K code, on all lanes, and each
// pixel byte as it came. All inputs are free.
logic        f_started = 1'b0;
logic [7:0]  f_roles;
logic [63:0] f_pixels;
always_ff @(posedge clk_i) {f_started, f_roles, f_pixels} <= {1'b1, rst_i ? 8'd0 : roles_i, pixels_i};

// {K flag, byte} of Kx.y.
function automatic logic [8:0] f_k(input logic [4:0] x, input logic [2:0] y);
  f_k = {1'b1, y, x};
endfunction

logic f_coded, f_carried;

always_comb begin : f_parse
  logic [8:0] symbol;
  {f_coded, f_carried} = '1;
  for (int s = 0; s < 2; s++) begin
    for (int n = 0; n < 4; n++) begin
      symbol = {k_o[s], bytes_o[16*n+8*s+:8]};
      case (f_roles[4*s+:4])
        RolePixel: f_carried &= symbol == {1'b0, f_pixels[16*n+8*s+:8]};
        RoleBs:    f_coded &= symbol == f_k(28, 5);
        RoleSr:    f_coded &= symbol == f_k(28, 0);
        RoleBf:    f_coded &= symbol == f_k(28, 3);
        RoleBe:    f_coded &= symbol == f_k(27, 7);
        RoleFs:    f_coded &= symbol == f_k(30, 7);
        RoleFe:    f_coded &= symbol == f_k(23, 7);
        RoleSs:    f_coded &= symbol == f_k(28, 2);
        RoleSe:    f_coded &= symbol == f_k(29, 7);
        default:   f_coded &= !symbol[8];
      endcase
    end
  end
end

always_comb begin
  if (f_started) begin
    coded: assert (f_coded && roles_o == f_roles);
    carried: assert (f_carried);
    cover (f_roles == {RoleFs, RolePixel} && bytes_o[7:0] == 8'hbc);
  end
end
