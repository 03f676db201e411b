# On a tag such as v0.2.0, attaches a wheel and the bare program for each system to a
# GitHub release. It needs no secret, and publishes to no registry.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # Zig links against an old glibc, so that older distributions can run it.
          - os: ubuntu-latest
            target: x86_64-unknown-linux-gnu
            options: --zig --compatibility manylinux2014
          - os: macos-latest
            target: aarch64-apple-darwin
          - os: macos-latest
            target: x86_64-apple-darwin
            foreign: true
          # With the C runtime linked in, it needs no Visual C++ Redistributable.
          - os: windows-latest
            target: x86_64-pc-windows-msvc
            rustflags: -C target-feature=+crt-static
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      TARGET: ${{ matrix.target }}
      RUSTFLAGS: ${{ matrix.rustflags }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: |
          rustup update stable --no-self-update && rustup default stable
          rustup target add "$TARGET"
          python -m pip install "maturin[zig]>=1.9,<2"
      - run: maturin build --release --target "$TARGET" --out dist ${{ matrix.options }}
      - name: Test the wheel
        if: ${{ !matrix.foreign }}
        run: WHEELS=dist .ci/portability wheel
      - name: Pack the program
        run: |
          mkdir program
          cp LICENSE program
          if [ "$RUNNER_OS" = Windows ]; then
            cp "target/$TARGET/release/monte.exe" program
            python -m zipfile --create "dist/monte-$TARGET.zip" program/*
          else
            cp "target/$TARGET/release/monte" program
            tar -czf "dist/monte-$TARGET.tar.gz" -C program monte LICENSE
          fi
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      # A release drafted in the browser makes the tag, and so exists already.
      - run: |
          gh release view "$GITHUB_REF_NAME" ||
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" dist/* --clobber
