# Sourced by each check: strict mode, a scratch folder, and a line for each result.
# shellcheck shell=bash
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

pass() { echo "test $(basename "$0"): $* ... ok"; }

fail() {
  echo "test $(basename "$0"): $* ... FAILED" >&2
  exit 1
}

# `! command` never stops a script, even in strict mode.
must_fail() {
  if "$@" >"$scratch/must_fail.log" 2>&1; then
    cat "$scratch/must_fail.log" >&2
    fail "succeeded, and should not have: $*"
  fi
}
