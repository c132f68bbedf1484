#!/usr/bin/env bash
# Usage: benches/search.sh [HEIGHT...]
# Times the search for 5x4 against baseline.cpp, and fails unless both list the same classes.
# Needs g++, jq and GNU time. SUMSQ names the program; the default is a fresh release build.
set -euo pipefail
cd "$(dirname "$0")/.."
mkdir -p target
g++ -std=c++17 -O3 -march=native -fno-math-errno -fno-trapping-math benches/baseline.cpp -o target/baseline
set -- target/baseline "$@"
# shellcheck source=benches/common.sh
source benches/common.sh

# measure OUTPUT COMMAND...: sets seconds and kilobytes.
measure() {
  command time -f '%e %M' -o "$scratch/time" "${@:2}" >"$scratch/$1" 2>/dev/null
  read -r seconds kilobytes <"$scratch/time"
}

(($#)) || set -- 15000 50000
echo "height classes peer(s) one-thread(s) ratio two-threads(s) gain memory(MB)"
for height; do
  measure peer "$peer" "$height" 5 4
  theirs=$seconds
  measure one "$sumsq" search --shape 5x4 --height "$height" --threads 1
  one=$seconds
  measure two "$sumsq" search --shape 5x4 --height "$height" --threads 2
  cmp "$scratch/one" "$scratch/two"
  diff <(cut -d' ' -f3- "$scratch/peer" | sort) \
    <(jq -r '"\(.a | join(",")) \(.b | join(","))"' "$scratch/one" | sort)
  awk -v peer="$theirs" -v one="$one" -v two="$seconds" -v memory="$kilobytes" -v height="$height" \
    'END { printf "%d %d %.1f %.2f %.1f %.2f %.2f %.0f\n", height, NR, peer, one, peer / one, two, one / two, memory / 1024 }' \
    "$scratch/one"
done
