# Sourced by the benchmarks that take a peer program: sets peer, sumsq and scratch.
# shellcheck shell=bash disable=SC2034
set -euo pipefail
export LC_ALL=C

if [[ ! -x ${1:-} ]]; then
  sed -n '/shellcheck/q; s/^# //p' "$0" >&2
  exit 2
fi
peer=$(realpath "$1")
shift
cd "$(dirname "${BASH_SOURCE[0]}")/.."
[[ -n ${SUMSQ:-} ]] || cargo build --quiet --release --locked --bin sumsq
sumsq=${SUMSQ:-$PWD/target/release/sumsq}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
