#!/usr/bin/env bash
# Usage: benches/hunt.sh PEER [SECONDS...]
# Counts the classes of 6x4 or larger that a peer finds in each time, and that the hunt finds on
# one thread in a quarter, a tenth and a fortieth of it. Fails if the quarter finds fewer.
# `PEER SECONDS` prints a line that starts with the shape, such as `6x4 `, for each class.
# SUMSQ names the program; the default is a fresh release build.
# shellcheck source=benches/common.sh
source "$(dirname "$0")/common.sh"

(($#)) || set -- 40 300
echo "seconds peer quarter tenth fortieth"
for seconds; do
  counts=("$("$peer" "$seconds" | awk -F '[x ]' '$1 >= 6 && $2 >= 4' | wc -l)")
  for share in 4 10 40; do
    time=$(awk "BEGIN { print $seconds / $share }")
    counts+=("$("$sumsq" hunt --shape 6x4 --threads 1 --seconds "$time" 2>/dev/null | wc -l)")
  done
  echo "$seconds ${counts[*]}"
  ((counts[1] >= counts[0]))
done
