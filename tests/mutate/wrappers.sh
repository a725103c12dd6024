# shellcheck shell=bash disable=SC2034
# The modules that only wire a core up. Their tests run under Icarus, and all others under Verilator.
wrappers=(rtl/top/{lvds,edp}_top.sv rtl/power/control.sv rtl/auxch/{link_manager,trainer}.sv rtl/edp/edp_tx.sv
    rtl/boards/lvds_ice40.sv)
