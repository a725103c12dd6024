// edges.v: a Yosys techmap rule for proofs with several clocks. A clock input then means "this
// clock has an edge in this step", so the solver tries every order of edges, ties included.
module \$dff (CLK, D, Q);
  parameter WIDTH = 1;
  parameter CLK_POLARITY = 1;
  input CLK;
  input [WIDTH-1:0] D;
  output [WIDTH-1:0] Q;

  \$ff #(.WIDTH(WIDTH)) step (.D(CLK ? D : Q), .Q(Q));
endmodule

// The same with an asynchronous reset, which acts in its own step.
module \$adff (CLK, ARST, D, Q);
  parameter WIDTH = 1;
  parameter CLK_POLARITY = 1;
  parameter ARST_POLARITY = 1;
  parameter ARST_VALUE = 0;
  input CLK, ARST;
  input [WIDTH-1:0] D;
  output [WIDTH-1:0] Q;
  wire [WIDTH-1:0] held;

  assign Q = ARST ? ARST_VALUE : held;
  \$ff #(.WIDTH(WIDTH)) step (.D(CLK && !ARST ? D : Q), .Q(held));
endmodule
