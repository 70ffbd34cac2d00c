name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, command: sudo apt-get update && sudo apt-get install -y valgrind && make test lint }
          - { os: macos-15, command: make test }
          - { os: windows-2025, command: choco install --yes make && make test-portable PYTHON=python }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with: { python-version: "3.13" }
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: "17" }
      - run: rustup toolchain install 1.95.0 --component clippy,rustfmt && rustup default 1.95.0
        shell: bash
      - run: ${{ matrix.command }}
        shell: bash

  oldest-rust:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: make check-oldest-rust

  release-files:
    if: github.event_name == 'push'
    runs-on: ubuntu-24.04
    container: rust:1.95.0-bookworm
    steps:
      - uses: actions/checkout@v5
      - run: apt-get update && apt-get install -y --no-install-recommends maven openjdk-17-jdk-headless python3-venv wine wine64
      - run: make dist-all test-platforms
      - uses: actions/upload-artifact@v4
        with: { name: dist, path: dist }
