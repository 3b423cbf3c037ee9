# Builds a wheel for each system from the source distribution, installs it, and tries it.
# It publishes nothing: the packages are the run's artifacts.
name: wheels

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheel:
    strategy:
      fail-fast: false
      matrix:
        include:
          - runner: ubuntu-24.04
            target: x86_64-unknown-linux-gnu
            options: --zig --compatibility manylinux2014
          - runner: ubuntu-24.04-arm
            target: aarch64-unknown-linux-gnu
            options: --zig --compatibility manylinux2014
          - runner: macos-15
            target: aarch64-apple-darwin
          - runner: macos-15-intel
            target: x86_64-apple-darwin
          - runner: windows-2025
            target: x86_64-pc-windows-msvc
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - name: Keep the line ends
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup toolchain install stable --profile minimal && rustup default stable
      - name: Build the source distribution, and the wheel from it
        env:
          MATURIN_PEP517_ARGS: --locked --target ${{ matrix.target }} ${{ matrix.options }}
        run: |
          python -m pip install -r packaging/requirements.txt
          python -m build --no-isolation
      - name: Install the wheel and try it
        run: |
          python -m pip install jupyter_client dist/*.whl
          python packaging/try_installed.py
      - name: Test the engine, with this processor's vector instructions
        run: cargo test --locked --lib
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist/*
