# A tag such as v0.3.0 gets a release: the Windows program, a UF2 for each board, and the kits.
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
  windows:
    runs-on: windows-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: pip install . pyinstaller
      - name: Check that the tag is the firmware's version
        run: test "$GITHUB_REF_NAME" = "v$(handbrake-cfg --version | tr -d '\r')"
      - run: .ci/make-windows dist
      - name: Try the program, with no CircuitPython to download
        env:
          USB_HANDBRAKE_MIRROR: file:///nowhere
        run: |
          python -m zipfile --extract dist/*-windows.zip tried
          python -c "import shutil, handbrake_cfg.files as f; shutil.rmtree(f.cache_folder())"
          tried/usb-handbrake/handbrake-cfg.exe --demo status
          tried/usb-handbrake/handbrake-cfg.exe image tried/pico.uf2
          tried/usb-handbrake/handbrake-cfg.exe watch --start
          tried/usb-handbrake/handbrake-cfg.exe watch --stop
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: dist/*-windows.zip
          if-no-files-found: error

  release:
    needs: windows
    runs-on: ubuntu-latest
    timeout-minutes: 45
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: actions/download-artifact@v4
        with:
          name: windows
          path: dist/windows
      - run: .ci/install-debian libgl1
      - run: pip install ".[cad]"
      - run: .ci/make-release dist/release --windows dist/windows/*-windows.zip
      - name: Attach the files
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          gh release view "$GITHUB_REF_NAME" ||
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" dist/release/* --clobber
