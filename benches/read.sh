#!/usr/bin/env bash
# Usage: benches/read.sh
# Times `certify` on 50 KB, 500 KB and 5 MB of candidates in several layouts. Fails if a byte of
# the largest costs over twice the time of one of the next, or if memory grows by over four bytes
# for each. Needs GNU time. SUMSQ names the program; the default is a fresh release build.
set -euo pipefail
cd "$(dirname "$0")/.."
[[ -n ${SUMSQ:-} ]] || cargo build --quiet --release --locked --bin sumsq
sumsq=${SUMSQ:-$PWD/target/release/sumsq}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# layout NAME HEADER FORMAT: the format takes three members of A and three of B.
layout() {
  for bytes in 50000 500000 5000000; do
    awk -v header="$2" -v format="$3" -v bytes="$bytes" 'BEGIN {
      print header
      for (k = 1; size < bytes; k++) {
        line = sprintf(format, 4 + k, 169 + k, 484 + k, -k, 192 - k, 672 - k)
        print line
        size += length(line) + 1
      } }' >"$scratch/input"
    command time -f "$1 $bytes %U %M" -a -o "$scratch/times" \
      "$sumsq" certify --quiet "$scratch/input" -o /dev/null
  done
}
layout csv a1,a2,a3,b1,b2,b3 '%d,%d,%d,%d,%d,%d'
layout labels '' 'A = {%d, %d, %d}, B = {%d, %d, %d}'
layout log '' 'try [0, 1, 5] gave [%d, %d, %d] [%d, %d, %d] in 0.3 s'
layout jsonl '' '{"u": [%d, %d, %d], "v": [%d, %d, %d]}'

echo "layout bytes seconds memory(MB)"
awk '{ printf "%s %d %.2f %.0f\n", $1, $2, $3, $4 / 1024 }
  $2 == 5000000 && ($3 > 20 * seconds || 1024 * ($4 - memory) > 4 * 4500000) { failed = 1 }
  { seconds = $3; memory = $4 }
  END { exit failed }' "$scratch/times"
