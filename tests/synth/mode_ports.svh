// mode_ports.svh: ties the mode ports of an instance to the constants of panel.vh.
.hactive_i(16'(PANEL_HACTIVE)), .hfront_i(16'(PANEL_HFRONT)),
.hsync_i(16'(PANEL_HSYNC)), .hback_i(16'(PANEL_HBACK)),
.vactive_i(16'(PANEL_VACTIVE)), .vfront_i(16'(PANEL_VFRONT)),
.vsync_i(16'(PANEL_VSYNC)), .vback_i(16'(PANEL_VBACK)), .vs_phase_i(16'(PANEL_VS_PHASE)),
.de_low_i(1'(PANEL_DE_LOW)), .hs_low_i(1'(PANEL_HS_LOW)), .vs_low_i(1'(PANEL_VS_LOW)),
