// edges.v: a Yosys map that makes each clock an enable, so that a proof covers every order of edges.
module \$_DFF_P_ (input C, input D, output Q);
  wire next;
  \$_MUX_ choose (.S(C), .A(Q), .B(D), .Y(next));
  \$_FF_ state (.D(next), .Q(Q));
endmodule
