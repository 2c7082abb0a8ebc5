#!/usr/bin/env bash
# Usage: openfst.sh OPERATION FILE [FILE]
#
# OpenFst's tools as a program for `nerode-verify external --format att`. A question exits with 0
# for yes and 1 for no, so every error exits with 2.
set -Eeuo pipefail
trap 'exit 2' ERR

nfa() { fstcompile "$1" | fstrmepsilon; }
dfa() { nfa "$1" | fstdeterminize | fstarcsort; }

# All words over the symbols of a file. Label 0 is ε.
all_words() {
  awk 'NF > 2 && $3 != 0 && !seen[$3]++ { print 0, 0, $3, $3 } END { print 0 }' "$1" |
    fstcompile
}

# The words that only the first file accepts, without useless states.
only_first() { fstdifference <(nfa "$1") <(dfa "$2") | fstconnect | fstprint; }

answer_no_unless_empty() {
  local words
  words=$(only_first "$@")
  [[ -z $words ]] || exit 1
}

case $1 in
  determinize) dfa "$2" | fstprint ;;
  minimize) dfa "$2" | fstminimize | fstprint ;;
  trim) fstcompile "$2" | fstconnect | fstprint ;;
  remove-epsilon) nfa "$2" | fstprint ;;
  complement) fstdifference <(all_words "$2") <(dfa "$2") | fstprint ;;
  union) fstunion <(fstcompile "$2") <(fstcompile "$3") | fstprint ;;
  intersect) fstintersect <(nfa "$2") <(nfa "$3" | fstarcsort) | fstprint ;;
  subset) answer_no_unless_empty "$2" "$3" ;;
  equivalent)
    answer_no_unless_empty "$2" "$3"
    answer_no_unless_empty "$3" "$2"
    ;;
  *)
    echo "openfst.sh: unknown operation $1" >&2
    exit 2
    ;;
esac
