#!/usr/bin/env bash
# Times `sumsq identify` against an archive of 10,000 classes, and fails above one second.
# Needs hyperfine and jq. SUMSQ names the program; the default is a fresh release build.
set -euo pipefail
cd "$(dirname "$0")/.."
if [ -z "${SUMSQ:-}" ]; then
  cargo build --release --locked --bin sumsq
  SUMSQ=$PWD/target/release/sumsq
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
ln -s "$SUMSQ" sumsq

./sumsq search --shape 3x3 --height 1000 -o all.jsonl
tail -n 10000 all.jsonl >classes.jsonl
./sumsq archive add classes.jsonl 2>&1 | tail -n 1
[ "$(find certs -name '*.json' | wc -l)" = 10000 ]

# Three rows of the last 4x3, so that only the archive can answer.
jq -cs 'map(select(.a | length == 4)) | last | .a |= .[:3] | .roots |= .[:3]' classes.jsonl >part.json
./sumsq identify part.json --json | jq -e '.part_of | length > 0' >/dev/null

hyperfine --shell=none --warmup 2 --runs 10 --export-json times.json \
  --command-name 'one question' './sumsq identify part.json' \
  --command-name '10,000 questions' './sumsq identify classes.jsonl --unknown'
jq -e '.results[0].median < 1' times.json >/dev/null || {
  echo "one question takes more than a second" >&2
  exit 1
}
