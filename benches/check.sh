#!/usr/bin/env bash
# Measures sumsq-check against its targets for speed, limits and memory, and fails on a miss.
# Times are CPU seconds, so other work on the machine matters little. Needs jq and GNU time.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --quiet --release --locked -p sumsq-check --bin sumsq-check --example stress
release=${CARGO_TARGET_DIR:-target}/release
check=$release/sumsq-check
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$release/examples/stress" "$work" >"$work/cases"
misses=0

# Runs a command within 1 GB, and sets code, seconds and kilobytes.
measure() {
  code=0
  (ulimit -v 1000000 && exec time -qf '%U %S %M' -o "$work/time" "$@") >"$work/out" || code=$?
  read -r seconds kilobytes < <(awk '{ print $1 + $2, $3 }' "$work/time")
}

# report NAME CONDITION: prints the last measurement, and whether the awk condition holds.
report() {
  local mark=ok
  awk "BEGIN { exit !($2) }" || { mark=MISS && misses=$((misses + 1)); }
  printf '%-26s %6.2f s %7.1f MB  exit %d  %s\n' "$1" "$seconds" "${kilobytes}e-3" "$code" "$mark"
}

# judge NAME PATH OUTCOME LIMIT
judge() {
  local most=10 exit=1 is_right
  measure "$check" --json "$2"
  case $1 in
    past-divisors) most=3 ;;
    past-*) most=1 ;;
  esac
  case $3 in
    valid) exit=0 ;;
    error) exit=2 ;;
  esac
  is_right=$(jq -s --arg outcome "$3" --arg limit "${4:+limit of $4}" '
    map(select((.rule // .status) == $outcome and (.message // "" | contains($limit)))) | length
  ' "$work/out")
  report "$1" "$is_right == 1 && $code == $exit && $seconds <= $most"
}

echo "Speed: 100,000 4x4 certificates"
measure jq -c .format "$work/many.jsonl"
report jq "$code == 0"
baseline=$seconds
measure "$check" --quiet "$work/many.jsonl"
report sumsq-check "$code == 0 && $seconds <= $baseline"
awk "BEGIN { printf \"ratio %.2f\n\", $seconds / $baseline }"

echo "Limits, and the costliest certificates"
while read -r name outcome limit; do
  judge "$name" "$work/$name" "$outcome" "$limit" </dev/null
done < <(sort "$work/cases")
judge past-endless-space - error "16777216 bytes" < <(yes '')
judge past-endless-list - error "16777216 bytes" < <(echo '[' && yes '"0",')
judge past-endless-nesting - error "64 levels" < <(yes '[')
mkdir "$work/folder"
ln -s . "$work/folder/loop"
judge past-looping-link "$work/folder" error "one visit"

echo "Memory: ten certificates, and a million"
measure "$check" --quiet - < <(head -n 10 "$work/many.jsonl")
report ten "$code == 0"
baseline=$kilobytes
measure "$check" --quiet - < <(for _ in {1..10}; do cat "$work/many.jsonl"; done)
# The resident size of the same run varies by a few hundred kilobytes.
report million "$code == 0 && $kilobytes <= $baseline + 512"

exit $((misses > 0))
