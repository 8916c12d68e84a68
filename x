#!/usr/bin/env bash
# One script for every chore. Each command first gets a compiler.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

usage() {
  cat <<'USAGE'
usage: ./x COMMAND [ARGS..]

  run [PATH] [ARGS..]  run `cargo noether ARGS` in the crate at PATH, or in the bundled examples
  test [ARGS..]        run every test; ARGS go to `cargo test`
  lint                 run rustfmt, Clippy and shellcheck
  build                leave `cargo-noether` and its driver in target/release
  install [ARGS..]     install them; ARGS go to `cargo install`
  bench [ARGS..]       compare their cost with `cargo check` and Clippy
  lab random|limits    try them on random programs, or on very large ones

The compiler is the newest that can be had. NOETHER_RUST=1.96.0 chooses that release.
USAGE
}

fail() {
  printf 'error: %s\nhelp: %s\n' "$1" "$2" >&2
  exit 2
}

# Makes sure of a program that has a package of the same name.
need() {
  command -v "$1" >/dev/null && return
  echo "Installing $1." >&2
  if command -v apt-get >/dev/null; then
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq &&
      "${as_root[@]}" apt-get install -qq --no-install-recommends "$1" >&2 && return
  elif command -v brew >/dev/null; then
    brew install "$1" >&2 && return
  fi
  fail "$1 is missing and could not be installed" "install it with your package manager"
}

x_build() {
  cargo build --release --locked --target-dir "$root/target"
  PATH=$root/target/release:$PATH
}

x_run() {
  x_build
  cd "$crate"
  cargo-noether "$@"
}

x_test() {
  need z3
  cargo test --workspace --locked "$@"
  (($#)) || cargo test --locked --test install
}

x_lint() {
  need shellcheck
  cargo fmt --all --check
  cargo clippy --workspace --all-targets --locked -- -D warnings
  cargo clippy --test install --locked -- -D warnings
  shellcheck x .ci/run toolchain/*
}

x_install() {
  cargo install --path . --locked --force "$@"
}

x_lab() {
  x_build
  cd "$caller"
  cargo run --locked --manifest-path "$root/Cargo.toml" --package noether-lab -- "$@"
}

x_bench() {
  x_lab bench "$@"
}

caller=$PWD
crate=$root/examples
chore=${1:-}
case $chore in
  run | test | lint | build | install | bench | lab) shift ;;
  help | -h | --help) usage && exit ;;
  *) usage >&2 && exit 2 ;;
esac
if [[ $chore == run && $# -gt 0 && ! $1 =~ ^(-.*|explain|witness|orders)$ ]]; then
  crate=$1
  [[ -f $crate ]] && crate=$(dirname "$crate")
  [[ -f $crate/Cargo.toml ]] ||
    fail "there is no Cargo.toml at '$1'" "give the directory of a package or workspace"
  crate=$(cd "$crate" && pwd)
  shift
fi

cd "$root"
RUSTUP_TOOLCHAIN=$(toolchain/provide)
export RUSTUP_TOOLCHAIN
"x_$chore" "$@"
