// settings.svh: the words of settings, which input_list.h names. Included inside each bench.
logic [31:0] s[64];

// Logic on a plain input runs in every eval(), while an extra clock is checked on every edge. Which
// is cheaper depends on the number of edges per eval().
if (EVAL_PER_EDGE) begin : g_loaded
  always_ff @(posedge load_i) s <= settings_i;
end else begin : g_direct
  wire unused_load = load_i;
  assign s = settings_i;
end
