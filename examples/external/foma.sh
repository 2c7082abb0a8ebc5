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

# foma spells ε as @0@, and expects every state to be reachable: its minimiser keeps the others.
for_foma() {
  awk -v OFS='\t' '
    $2 != "Infinity" { row[++rows] = $0 }
    END {
      number[0] = 0
      for (states = 1; states != before;) {
        before = states
        for (i = 1; i <= rows; i++) {
          if (split(row[i], f) > 2 && f[1] in number && !(f[2] in number)) number[f[2]] = states++
        }
      }
      for (i = 1; i <= rows; i++) {
        fields = split(row[i], f)
        label = f[3] == "0" ? "@0@" : f[3]
        if (!(f[1] in number)) continue
        if (fields > 2) print number[f[1]], number[f[2]], label, label
        else print number[f[1]]
      }
    }' "$1"
}

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
reads=()
for file in "$@"; do
  copy=$work/${#reads[@]}.att
  for_foma "$file" >"$copy"
  reads+=(-e "read att $copy")
done
foma -q "${reads[@]}" -e "$command" -e "write att $work/result.att" -s >/dev/null
cat "$work/result.att"
