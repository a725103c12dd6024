# Everything that `make sim`, `make waves`, `sim --dut` and `make check` need, with no root:
#   micromamba create -f environment.yml && micromamba activate panelsim
name: panelsim
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The build
  - c-compiler
  - cxx-compiler
  - make
  - cmake >=3.21
  - ninja
  - pkg-config
  - verilator >=5.006
  - zlib
  - icu
  - lz4-c
  - libpng
  - libjpeg-turbo
  - jansson
  - expat
  - xorg-libxcvt
  - libfdt
  - libzip
  - yaml
  - isa-l
  # Waves, and designs that Verilator refuses
  - gtkwave
  - iverilog
  - yosys
  # The quick tests
  - cmocka
  - dtc
  - jq
  - libxml2
  - netpbm
  - parallel
  - time
