name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        # Each job takes another BLAS kernel, whose rounding the stored outputs must not show.
        include:
          - { python: "3.11", blas: Haswell }
          - { python: "3.12", blas: Sandybridge }
          - { python: "3.13", blas: Nehalem }
    env:
      HODGETUTOR_CHROMIUM: google-chrome
      OPENBLAS_CORETYPE: ${{ matrix.blas }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - run: bash .ci/run
