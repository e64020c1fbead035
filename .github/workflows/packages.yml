name: Packages

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-22.04
            targets: tar.gz deb AppImage
            command: release/linux-unpacked/homereel
          - os: macos-15
            targets: dmg
            command: release/mac-arm64/Homereel.app/Contents/Resources/homereel
          - os: macos-15-intel
            targets: dmg
            command: release/mac/Homereel.app/Contents/Resources/homereel
          - os: windows-2022
            targets: nsis
            command: release/win-unpacked/bin/homereel.cmd
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends p7zip-full
      - run: npm run package -- ${{ matrix.targets }}
        env:
          # There is no certificate to sign with.
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - name: Make the sample library with the packaged app, and export it
        run: |
          ${{ matrix.command }} --library "$RUNNER_TEMP/sample" sample
          ${{ matrix.command }} --library "$RUNNER_TEMP/sample" verify
          ${{ matrix.command }} --library "$RUNNER_TEMP/sample" export --to "$RUNNER_TEMP/site"
      - uses: actions/upload-artifact@v4
        with:
          name: homereel-${{ matrix.os }}
          path: |
            release/*.tar.gz
            release/*.deb
            release/*.AppImage
            release/*.dmg
            release/*.exe
          compression-level: 0
          if-no-files-found: error
