# Sourced by the checks that run commands from the manual.
# shellcheck shell=bash

# recipe PAGE NAME prints the block of code that follows `<!-- recipe: NAME -->`.
recipe() {
  sed -n "/^<!-- recipe: $2 -->\$/,/^\`\`\`\$/p" "$1" | sed '1,2d;$d' | grep '' ||
    fail "$1 has no recipe named $2"
}

# refused CAUSE COMMAND... must fail, and for that cause.
refused() {
  must_fail "${@:2}"
  # shellcheck disable=SC2154 # common.sh sets it
  grep -q -- "$1" "$scratch/must_fail.log" || fail "no \"$1\" in: $(cat "$scratch/must_fail.log")"
}
