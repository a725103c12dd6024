// The monitors, sources and lockstep modules. Paths are relative to this file. Link with libpanelsim-dpi.
+incdir+.
pnl_dpi_pkg.sv
pnl_rgb_monitor.sv
pnl_lvds_monitor.sv
pnl_edp_monitor.sv
pnl_rgb_source.sv
pnl_lvds_source.sv
pnl_edp_source.sv
pnl_lvds_lockstep.sv
pnl_edp_lockstep.sv
pnl_control_lockstep.sv
