// bound.sv: limits a proof of equal.sh to the values of a register that are states, and proves that
// a state is followed by a state. The miter's inputs are open, so they are free.
module equal_bound;
  // Yosys joins these to the signals inside the miter.
  (* hierconn *) wire [3:0] `NOW ;
  (* hierconn *) wire [3:0] `NEXT ;

  miter u_miter ();

  always_comb begin
    assume (`NOW <= `HIGHEST);
    assert (`NEXT <= `HIGHEST);
  end
endmodule
