// covers.v: a Yosys techmap rule that makes each cover an assertion, which fails where it is reached.
module \$cover (input A, input EN);
  \$assert never (.A(!A), .EN(EN));
endmodule
