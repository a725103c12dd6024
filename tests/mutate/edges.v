// edges.v: a Yosys map that makes each clock an enable, so that a proof covers every order of edges.
module \$_DFF_P_ (input C, input D, output Q);
  wire next;
  \$_MUX_ choose (.S(C), .A(Q), .B(D), .Y(next));
  \$_FF_ state (.D(next), .Q(Q));
endmodule

// The same with an asynchronous set, which acts in its own step.
module \$_DFF_PP1_ (input C, input R, input D, output Q);
  wire held, clocked, next;
  \$_OR_ now (.A(R), .B(held), .Y(Q));
  \$_MUX_ choose (.S(C), .A(held), .B(D), .Y(clocked));
  \$_OR_ later (.A(R), .B(clocked), .Y(next));
  \$_FF_ state (.D(next), .Q(held));
endmodule
