// pnl_dcfifo_parameters.svh: the parameters that dcfifo and dcfifo_mixed_widths share.
parameter lpm_width = 1, lpm_widthu = 1, lpm_numwords = 2, lpm_showahead = "OFF",
parameter rdsync_delaypipe = 0, wrsync_delaypipe = 0, add_usedw_msb_bit = "OFF",
parameter underflow_checking = "ON", overflow_checking = "ON",
// The rest are accepted and ignored.
parameter delay_rdusedw = 1, delay_wrusedw = 1, clocks_are_synchronized = "FALSE",
parameter read_aclr_synch = "OFF", write_aclr_synch = "OFF", add_ram_output_register = "OFF",
parameter intended_device_family = "Stratix", use_eab = "ON", enable_ecc = "FALSE", add_width = 1,
parameter ram_block_type = "AUTO", lpm_type = "dcfifo", lpm_hint = "USE_EAB=ON"
