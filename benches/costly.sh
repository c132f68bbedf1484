#!/usr/bin/env bash
# Usage: benches/costly.sh [EARLIER]
# Times the requests that are costliest to refuse or to serve. With EARLIER, another build of sumsq,
# it times that too. Needs GNU time. SUMSQ names the program; the default is a fresh release build.
set -euo pipefail
earlier=${1:+$(realpath "$1")}
cd "$(dirname "$0")/.."
[[ -n ${SUMSQ:-} ]] || cargo build --quiet --release --locked --bin sumsq
sumsq=${SUMSQ:-$PWD/target/release/sumsq} certs=$PWD/certs
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# measure NAME ARGUMENT...: a run is stopped after LIMIT seconds.
measure() {
  printf '%-28s' "$1"
  for program in "$sumsq" ${earlier:+"$earlier"}; do
    command time -q -f '%e %M' -o times timeout "${LIMIT:-60}" "$program" "${@:2}" >/dev/null 2>&1 || true
    awk '{ printf "%8.2f s %6.0f MB", $1, $2 / 1024 }' times
  done
  echo
}

"$sumsq" generate euler-4x4 point=5 -o long.json
echo 'A = {(((2^61-1)*(2^89-1)-1)/2)^2}, B = {0, (2^61-1)*(2^89-1)}' >semiprime.txt
echo "A = {$(seq -s, -f '10^49000+%g' 300)}, B = {$(seq -s, 300)}" >huge.txt
measure "hunt for 1 s, 564 digits" hunt --shape 5x4 --seed long.json --seconds 1 --threads 1
measure "extend, 150-bit semiprime" extend semiprime.txt
measure "certify, beyond a limit" certify huge.txt
measure "archive list" archive list --archive "$certs"
