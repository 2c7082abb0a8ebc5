#!/usr/bin/env bash
# Usage: foma.sh OPERATION FILE [FILE]
#
# foma as a program for `nerode-verify external --format att`.
set -euo pipefail

case $1 in
  determinize) command='determinize net' ;;
  minimize) command='minimize net' ;;
  union) command='union net' ;;
  intersect) command='intersect net' ;;
  *)
    echo "foma.sh: unknown operation $1" >&2
    exit 2
    ;;
esac
shift

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
reads=()
for file in "$@"; do
  copy=$work/${#reads[@]}.att
  # foma writes ε as @0@, and has no row for a state that is neither final nor on a move.
  awk -v OFS='\t' '$2 == "Infinity" { next } $3 == "0" { $3 = $4 = "@0@" } { print }' "$file" >"$copy"
  reads+=(-e "read att $copy")
done
foma -q "${reads[@]}" -e "$command" -e "write att $work/result.att" -s >/dev/null
cat "$work/result.att"
