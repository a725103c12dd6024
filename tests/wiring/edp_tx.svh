// pnl_edp_tx_core is u_core
`define PARAMETERS #(.MSA_FIRST(1))
localparam int Rounds = 100, Clocks = 1;

task steer;
endtask

task check;
  `WANT(u.u_core.msa_first_i, 1) `WANT(u.u_core.vstretch_i, 0)
endtask
