# Copy this to .github/workflows/noether.yml, and set the repository variable NOETHER_GIT to the
# URL of cargo-noether's sources and NOETHER_REV to the commit that you want.
name: noether

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read
  security-events: write

jobs:
  loops:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4

      - name: Get the compiler
        run: rustup toolchain install 1.100.0 --profile minimal --component rustc-dev,llvm-tools

      - uses: actions/cache@v4
        id: cache
        with:
          path: |
            ~/.cargo/bin/cargo-noether
            ~/.cargo/bin/noether-driver
          key: noether-${{ runner.os }}-${{ vars.NOETHER_REV }}

      - name: Install
        if: steps.cache.outputs.cache-hit != 'true'
        env:
          RUSTC_BOOTSTRAP: "1"
          URL: ${{ vars.NOETHER_GIT }}
          REV: ${{ vars.NOETHER_REV }}
        run: cargo +1.100.0 install --locked --git "$URL" --rev "$REV" cargo-noether

      - name: Check the loops
        run: >
          cargo noether --workspace --all-targets --deny-warnings
          --baseline noether-baseline.json --message-format github --sarif noether.sarif

      - name: Upload the findings
        if: ${{ !cancelled() && hashFiles('noether.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: noether.sarif
