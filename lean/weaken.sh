#!/usr/bin/env bash
# Usage: lean/weaken.sh [LIST]
# Weakens the checker in each way that LIST or weakenings.txt has, one at a time and in a copy. The weakened
# code must still compile, and a proof must then fail.
set -euo pipefail
list=$(realpath "${1:-$(dirname "$0")/weakenings.txt}")
cd "$(dirname "$0")"
lake --quiet build Sumsq.Checker
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -a . "$copy"

while IFS='|' read -r file condition; do
  [[ $file != \#* ]] || continue
  path=Sumsq/$file.lean
  text=$(<"$path")
  [[ $text == *"$condition"* ]] || { echo "$path has no \`$condition\`" >&2 && exit 2; }
  echo "${text/"$condition"/"(true || $condition)"}" >"$copy/$path"
  if lake --dir "$copy" build Sumsq.Checker >"$copy/log" 2>&1; then
    echo "NOT NOTICED: $file: $condition" >&2 && exit 1
  fi
  # The declaration that holds the opening error.
  IFS=: read -r broken line < <(grep -m 1 -oP '^error: \S*\KSumsq/\w+\.lean:\d+' "$copy/log")
  declaration=$(head -n "$line" "$copy/$broken" | grep -oE '^(private )?(def|theorem) [^ ]+' | tail -n 1)
  [[ $declaration == *theorem* ]] || { echo "$file: \`$condition\` does not compile in $declaration" >&2 && exit 2; }
  echo "breaks ${declaration##* }: $condition"
  cp "$path" "$copy/$path"
done <"$list"
