# The README's test command, as a user types it, on each system. The rigs' tests skip here.
name: Test

on:
  push:
    branches: ["**"]
  pull_request:

permissions:
  contents: read

jobs:
  windows:
    runs-on: windows-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        shell: [powershell, cmd] # powershell is 5.1, which comes with Windows
    defaults:
      run:
        shell: ${{ matrix.shell }}
    env:
      PY_PYTHON: "3.13" # or `py` would take the runner's newest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      # A step for each line, since neither shell stops at one that fails.
      - run: py -m venv .venv
      - run: .\.venv\Scripts\pip install -e ".[test]"
      - run: .\.venv\Scripts\pytest -n auto

  unix:
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: macos-latest, python: "3.13" }
          - { system: ubuntu-latest, python: "3.11" }
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python3 -m venv .venv && .venv/bin/pip install -e ".[test]" && .venv/bin/pytest -n auto
