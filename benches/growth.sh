#!/usr/bin/env bash
# Usage: benches/growth.sh PEER
# Times the archive on many classes, against PEER, another build of sumsq. Needs GNU time and jq.
# shellcheck source=benches/common.sh
source "$(dirname "$0")/common.sh"
cd "$scratch"

# measure NAME ARGUMENT...
measure() {
  printf '%-30s' "$1"
  for program in "$sumsq" "$peer"; do
    rm -rf fresh
    sync
    command time -f '%e %M' -o times "$program" "${@:2}" >/dev/null 2>&1
    awk '{ printf "%8.2f s %6.0f MB", $1, $2 / 1024 }' times
  done
  echo
}

# Each four of 30 rows on one triple of columns.
"$sumsq" generate curve-nx3 n=30 | jq -r '.b as $b | .a as $a |
  range(30) as $i | range($i) as $j | range($j) as $k | range($k) as $l |
  "A = \([$a[$i, $j, $k, $l]] | join(", ")); B = \($b | join(", "))"' | "$sumsq" certify --quiet - >shared.jsonl
for count in 1500 15000; do
  head -n "$count" shared.jsonl >some.jsonl
  "$sumsq" archive add some.jsonl --archive "shared-$count" 2>/dev/null
  measure "export, $count on one triple" archive export --archive "shared-$count"
  measure "identify, $count on one triple" identify some.jsonl --archive "shared-$count"
done

"$sumsq" generate lagrange-4x4 u=2..330 v=1..330 2>/dev/null | sed -n '1,100000p' >many.jsonl
head -n 10000 many.jsonl | "$sumsq" archive add - --archive tenth 2>/dev/null
measure "report, 10,000" archive report --archive tenth
measure "add, 100,000" archive add --archive fresh many.jsonl
