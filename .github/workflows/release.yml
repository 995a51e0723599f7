# NOT YET RUN. Nothing has been built or tested on macOS or Windows, so expect to correct this on first use.
# A tag gives a draft release with the binaries and the npm tarballs. Publishing either is left to a person.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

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
          - { platform: linux-x64, runner: ubuntu-22.04, binary: wiz }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm, binary: wiz }
          - { platform: darwin-x64, runner: macos-15-intel, binary: wiz }
          - { platform: darwin-arm64, runner: macos-15, binary: wiz }
          - { platform: win32-x64, runner: windows-2022, binary: wiz.exe }
    runs-on: ${{ matrix.runner }}
    steps:
      # Tests compare generated files byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - run: cargo +stable test --locked
      - run: cargo +stable build --release --locked
      - run: node packaging/prove-installs.mjs --only npm --binary target/release/${{ matrix.binary }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: target/release/${{ matrix.binary }}

  release:
    needs: build
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/download-artifact@v4
        with:
          path: binaries
      - run: node packaging/notices.mjs
      - name: Pack
        run: |
          mkdir out
          pairs=()
          for binary in binaries/*/wiz*; do
            folder=$(dirname "$binary")
            platform=$(basename "$folder")
            pairs+=("$platform=$binary")
            chmod +x "$binary"
            cp LICENSE THIRD-PARTY-NOTICES.md "$folder"
            tar -czf "out/wiz-$platform.tar.gz" -C "$folder" .
          done
          node packaging/pack-npm.mjs --out out "${pairs[@]}"
      - run: gh release create "$GITHUB_REF_NAME" out/* --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
