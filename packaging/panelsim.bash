# Bash completion for panelsim. Commands and options are read from its own --help.
# shellcheck shell=bash

# The values of an option, where they are few.
_panelsim_values() {
    case $1 in
    --link) echo parallel lvds edp tmds ;;
    --bpc) echo 6 8 10 ;;
    --mapping | --input-mapping) echo jeida-18 jeida-24 vesa-24 jeida-30 vesa-30 ;;
    --lanes) echo 1 2 4 ;;
    --rate) echo rbr hbr hbr2 hbr3 2.16 2.43 3.24 4.32 6.75 ;;
    --framing) echo default enhanced ;;
    --assr) echo on off ;;
    --mvid) echo sync measured ;;
    --pattern) echo testcard bars grey-ramp colour-ramp checkerboard border walking-bit noise solid moving ;;
    --waves) echo window full none ;;
    --waves-format) echo vcd fst ;;
    --stream) echo pixel lvds edp edp10 ;;
    --source) echo model rtl ;;
    --netlist) echo auto on off ;;
    --simulator) echo verilator icarus ghdl ;;
    --edge) echo rising falling both both-high-first ;;
    --as) echo panel modeline devicetree edid c verilog vhdl package zephyr dpi-timings drm fb-modes esp-idf litex ;;
    --family) echo ice40 ecp5 xilinx7 gowin ;;
    --sink) echo slow defer fail= noisy= irq unplug mute nack no-hpd bad-edid stuck-psr ;;
    esac
}

_panelsim_panels() {
    PANELSIM_PATH='' "$1" list --all --json | sed -n 's/.*"panel": *"\([^" ]*\).*/\1/p'
}

_panelsim() {
    local program=${1/#\~/$HOME} word=$2 before=$3 command=${COMP_WORDS[1]} help choices line files=()
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    help=$("$program" help "$command")
    if ((COMP_CWORD == 1)); then
        choices="$("$program" --help | sed -n '/^usage/,/^PANEL/s/^  \([a-z]*\) .*/\1/p') --help --version"
    elif [[ $word == -* ]]; then
        choices="$(grep -oE '(^  |, )--?[a-z][a-z-]*' <<<"$help" | tr -d ,) --help"
    else
        choices=$(_panelsim_values "$before")
        if [[ -z $choices ]]; then
            compopt -o filenames 2>/dev/null
            while IFS= read -r line; do files+=("$line"); done < <(compgen -f -- "$word")
            if [[ $before == --panel || ($help == "usage: panelsim $command "?(\[)PANEL* && $before != -*) ]]; then
                choices=$(_panelsim_panels "$program")
            fi
        fi
    fi
    COMPREPLY=()
    while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen -W "$choices" -- "$word")
    COMPREPLY+=("${files[@]}")
}

complete -F _panelsim panelsim
