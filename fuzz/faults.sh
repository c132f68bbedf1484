#!/usr/bin/env bash
# Usage: fuzz/faults.sh [SECONDS [COUNT]]
# Shows that the oracles can see: plants each fault of faults.txt in a copy of the checker, and
# fails unless the fault's target, starting from its seeds alone, disagrees within SECONDS.
# With COUNT it takes a sample of so many faults, which changes with the checker.
cd "$(dirname "$0")/.." || exit
source .ci/common.sh

seconds=${1:-300}
grep -vE '^(#|$)' fuzz/faults.txt | sample "$(seed_of checker)" "${2:-1000}" >"$scratch/faults"
copy=target/faults
mkdir -p "$copy"
find "$copy" -mindepth 1 -maxdepth 1 ! -name target -exec rm -rf {} +
git ls-files -z --cached --others --exclude-standard | tar -c --null -T - | tar -xm -C "$copy"
cd "$copy"
faults() { cat "$scratch/faults"; }

# All the faults go into one build, and $FAULT wakes one of them.
cat >>checker/src/lib.rs <<'RUST'
static FAULT: std::sync::LazyLock<String> =
    std::sync::LazyLock::new(|| std::env::var("FAULT").unwrap_or_default());
RUST
while IFS=$'\t' read -r name _ file sound faulty; do
  text=$(<"checker/src/$file")
  [[ $text == *"$sound"* ]] || fail "$name: $file no longer has: $sound"
  both="(if *crate::FAULT == \"$name\" { $faulty } else { $sound })"
  printf '%s\n' "${text/"$sound"/"$both"}" >"checker/src/$file"
done < <(faults)

# fuzz TARGET FLAG
fuzz() {
  local seeds=()
  if [[ -d fuzz/seeds/$1 ]]; then seeds=("fuzz/seeds/$1/"); fi
  cargo fuzz run -s none --no-default-features --features libfuzzer-sys --target-dir target "$1" "$(mktemp -d -p "$scratch")" "${seeds[@]}" \
    -- "$2" -seed=1 -print_final_stats=1 >"$scratch/log" 2>&1 </dev/null
}

for target in $(faults | cut -f2 | sort -u); do
  FAULT='' fuzz "$target" -runs=1000 || { cat "$scratch/log" && fail "$target, with no fault"; }
done
missed=0
while IFS=$'\t' read -r name target _; do
  # A panic in the checker itself would be luck: the oracle must be the one to object.
  if ! FAULT=$name fuzz "$target" -max_total_time="$seconds" &&
    grep -qE 'panicked at (src|fuzz_targets)/' "$scratch/log"; then
    runs=$(awk '/number_of_executed_units/ { print $2; exit }' "$scratch/log")
    pass "$name is caught by $target after $runs inputs"
  else
    echo "$name is missed by $target" >&2
    missed=$((missed + 1))
  fi
done < <(faults)
((missed == 0)) || fail "$missed faults are missed"
