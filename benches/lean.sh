#!/usr/bin/env bash
# The processor time of both checkers on certs/, and their ratio.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --quiet --release --locked --bin sumsq-check
lake --dir lean --quiet build

seconds() { /usr/bin/time -f '%U %S' "$1" --quiet certs 2>&1 | awk '{ print $1 + $2 }'; }
rust=$(seconds target/release/sumsq-check)
lean=$(seconds lean/.lake/build/bin/sumsq-lean)
awk -v rust="$rust" -v lean="$lean" 'BEGIN { printf "Rust %.1f s, Lean %.1f s, ratio %.1f\n", rust, lean, lean / rust }'
