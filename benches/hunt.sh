#!/usr/bin/env bash
# Usage: benches/hunt.sh PEER [SECONDS [FOLDER]]
# Runs the hunt and another build of it side by side, on one thread each, for 600 seconds unless
# told otherwise. Counts their classes of 6x4 or larger over time, leaving out parts of other finds:
# all, those above 6x4, those that the peer's catalogue lacks, and the 5x5s. FOLDER keeps the finds.
# Needs jq and two idle cores. SUMSQ names the program; the default is a fresh release build.
# shellcheck source=benches/common.sh
source "$(dirname "$0")/common.sh"
cd "${2:-$scratch}"
seconds=${1:-600}

# hunt NAME PROGRAM: writes the finds to NAME.jsonl, and the second of each to NAME.times.
hunt() {
  SECONDS=0
  "$2" hunt --shape 6x4 --keep 5x5 --threads 1 --seconds "$seconds" --state "$1.state" 2>"$1.log" | tee "$1.jsonl" |
    while read -r _; do echo "$SECONDS"; done >"$1.times"
}
hunt peer "$peer" &
hunt ours "$sumsq"
wait $!

for name in peer ours; do
  "$sumsq" archive --archive "$name" add "$name.jsonl" >/dev/null 2>&1
  "$sumsq" identify --archive "$name" --json "$name.jsonl" 2>/dev/null |
    jq -rs 'INDEX(.class) as $found | .[] | "\(.shape) \(any(.part_of[]; $found[.class]))"' |
    paste -d' ' "$name.times" - <("$peer" identify --json "$name.jsonl" 2>/dev/null | jq .known) >"$name.finds"
done

count() {
  awk -v end="$2" '$1 < end && $3 == "false" { all++; larger += $2 != "6x4"; unknown += $4 == "false"; fives += $2 == "5x5" }
    END { print all + 0, larger + 0, unknown + 0, fives + 0 }' "$1.finds"
}
echo "seconds peer above-6x4 unknown 5x5 ours above-6x4 unknown 5x5"
for end in $((seconds / 20)) $((seconds / 4)) "$seconds"; do
  echo "$end $(count peer "$end") $(count ours "$end")"
done
