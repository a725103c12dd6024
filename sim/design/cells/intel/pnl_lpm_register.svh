// pnl_lpm_register.svh: the register of lpm_counter, lpm_ff and lpm_shiftreg, which drives `q`.
// The including module declares the nets `enabled`, `loads_now` and `next`.
`include "pnl_lpm_value.svh"
localparam logic [lpm_width-1:0] AsyncValue = value_of(lpm_avalue, $bits(lpm_avalue), 1);
localparam logic [lpm_width-1:0] SyncValue = value_of(lpm_svalue, $bits(lpm_svalue), 1);
localparam logic [lpm_width-1:0] StartValue = value_of(lpm_pvalue, $bits(lpm_pvalue), 0);

logic [lpm_width-1:0] value_q = StartValue;
wire                  clears_now = aclr === 1'b1, sets_now = aset === 1'b1;

always @(posedge clock or posedge clears_now or posedge sets_now or posedge loads_now)
  if (clears_now) value_q <= '0;
  else if (sets_now) value_q <= AsyncValue;
  else if (loads_now) value_q <= data;
  else if (enabled) value_q <= sclr === 1'b1 ? '0 : sset === 1'b1 ? SyncValue : next;

assign q = clears_now ? '0 : sets_now ? AsyncValue : loads_now ? data : value_q;
