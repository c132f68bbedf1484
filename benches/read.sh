#!/usr/bin/env bash
# Usage: benches/read.sh [OTHER]
# Times `certify` on 500 KB and 5 MB of 3x3s in several layouts, and on 16 MiB of text that is hard
# to read. OTHER is another build of sumsq, which is timed beside this one on the 3x3s. Fails if a
# byte of the larger file costs over twice as much as one of the smaller, or if a hard text takes
# over 20 s or 500 MB. Needs GNU time. SUMSQ names the program; the default is a fresh release build.
set -euo pipefail
cd "$(dirname "$0")/.."
[[ -n ${SUMSQ:-} ]] || cargo build --quiet --release --locked --bin sumsq
sumsq=${SUMSQ:-$PWD/target/release/sumsq}
other=${1:-}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# lines BYTES HEADER FORMAT: the format may take three members of A and three of B.
lines() {
  awk -v bytes="$1" -v header="$2" -v format="$3" 'BEGIN {
    print header
    for (k = 1; size + 1000 < bytes; k++) {
      line = sprintf(format, 4 + k, 169 + k, 484 + k, -k, 192 - k, 672 - k)
      printf "%s", line
      size += length(line)
    } }' >"$scratch/input"
}

# measure PROGRAM: prints seconds and megabytes.
measure() {
  command time -f '%U %S %M' -o "$scratch/time" "$1" certify --quiet --keep-going "$scratch/input" -o /dev/null 2>/dev/null || true
  tail -n 1 "$scratch/time" | awk '{ printf "%.2f %.0f", $1 + $2, $3 / 1024 }'
}

solutions() {
  for bytes in 500000 5000000; do
    lines "$bytes" "$2" "$3\n"
    echo "$1 $bytes $(measure "$sumsq") $([[ -z $other ]] || measure "$other")"
  done
}
echo "layout bytes seconds MB${other:+ (other: seconds MB ratio)}"
{
  solutions csv a1,a2,a3,b1,b2,b3 '%d,%d,%d,%d,%d,%d'
  solutions labels '' 'A = {%d, %d, %d}, B = {%d, %d, %d}'
  solutions log '' 'try [0, 1, 5] gave [%d, %d, %d] [%d, %d, %d] in 0.3 s'
  solutions jsonl '' '{"u": [%d, %d, %d], "v": [%d, %d, %d]}'
} | awk '{ print $0, ($5 ? sprintf("%.1f", $5 / $3) : "") }
  $2 == 5000000 && $3 > 20 * seconds { failed = 1 } { seconds = $3 } END { exit failed }'

echo "seconds MB text"
for format in '1,' '(' 'n = [7^59000, %d]\n' '[%d, 7, 11]\n' 'A=[%d,2]B=[0,7]\n' 'A=[1]B=[0]' \
  'A=[4,169,%d] B=[0,192,672]\n' 'A=[4*7^50000] B=[0]\n' '(%d, 0), (0, %d), ' 'x {"format": "sumsq/1"}\n'; do
  lines $((16 << 20)) '' "$format"
  printf '%s %s\n' "$(measure "$sumsq")" "$format"
done | awk '{ print } $1 > 20 || $2 > 500 { failed = 1 } END { exit failed }'
