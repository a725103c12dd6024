// root.sv: the modules that equal.sh compares, with their defaults and with the parameters that the
// tests use. Those inside them are compared too.
module equal_root;
  pnl_lvds_top u_lvds_top ();
  pnl_lvds_top #(.CLOCK_HZ(1000000)) u_lvds_top_1 ();
  pnl_lvds_top #(.CLOCK_HZ(14000000)) u_lvds_top_14 ();
  pnl_lvds_top #(.CLOCK_HZ(56000000)) u_lvds_top_56 ();
  pnl_edp_top u_edp_top ();
  pnl_edp_top #(.CLOCK_HZ(14000000)) u_edp_top_14 ();
  pnl_edp_top #(.CLOCK_HZ(24000000)) u_edp_top_24 ();
  pnl_edp_top #(.CLOCK_HZ(56000000)) u_edp_top_56 ();

  pnl_control u_control ();
  pnl_control #(
    .CLOCKS_PER_US(14), .HPD_BLIND_US(1000), .MOST_SWING(2), .MOST_EMPHASIS(1), .EDID_EXTENSIONS(3)
  ) u_control_14 ();
  pnl_edp_link_manager u_manager ();
  pnl_edp_link_manager #(
    .CLOCKS_PER_US(14), .HPD_BLIND_US(1000), .MOST_SWING(2), .MOST_EMPHASIS(1)
  ) u_manager_14 ();
  pnl_edp_trainer u_trainer ();
  pnl_edp_trainer #(.CLOCKS_PER_US(14)) u_trainer_14 ();
  pnl_edp_tx u_edp_tx ();
  pnl_edp_tx #(.MSA_FIRST(1)) u_edp_tx_msa_first ();

  pnl_axis_video u_axis ();
  pnl_axis_video #(.BPC(6), .DEPTH_LOG2(3)) u_axis_6 ();
  pnl_axis_video #(.DEPTH_LOG2(5)) u_axis_8 ();
  pnl_axis_video #(.BPC(10), .RGB_ORDER(1), .DEPTH_LOG2(6)) u_axis_10 ();
  pnl_lvds_gearbox #(.LANES(9)) u_gearbox ();
  pnl_lvds_retimer u_retimer ();

  pnl_lvds_ice40 u_ice40 ();
  pnl_lvds_ice40 #(.LANES(6)) u_ice40_6 ();
  pnl_lvds_ecp5 u_ecp5 ();
  pnl_lvds_ecp5 #(.LANES(6)) u_ecp5_6 ();
  pnl_lvds_xilinx7 u_xilinx7 ();
  pnl_lvds_xilinx7 #(.LANES(6)) u_xilinx7_6 ();
  pnl_lvds_gowin u_gowin ();
  pnl_lvds_gowin #(.LANES(6)) u_gowin_6 ();
endmodule
