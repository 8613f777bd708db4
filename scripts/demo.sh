#!/usr/bin/env bash
# Runs Alice and Bob as two separate programs on sample data: side by side in
# tmux when there is a terminal to show it on, else in the background.
#
# usage: scripts/demo.sh [JOB] [FLAG...]
#
# JOB is hull unless given. The flags go to both sides. The script fails if
# either side does.
#
# SMCGEO       the program to run; by default it is built from this clone
# SMCGEO_ADDR  where the two meet; by default 127.0.0.1:7766
set -euo pipefail

job=hull
case ${1:-} in
  -h | --help) sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"; exit ;;
  '' | -*) ;;
  *) job=$1; shift ;;
esac
addr=${SMCGEO_ADDR:-127.0.0.1:7766}

if [ -z "${SMCGEO:-}" ]; then
  root=$(cd "$(dirname "$0")/.." && pwd)
  make -s -C "$root" build
  SMCGEO=$root/bin/smcgeo
fi

dir=$(mktemp -d)
cleanup() {
  for pid in $(jobs -p); do kill "$pid" 2>/dev/null || true; done
  if [ -S "$dir/tmux" ]; then tmux -S "$dir/tmux" kill-server 2>/dev/null || true; fi
  rm -rf "$dir"
}
trap cleanup EXIT

# A tally's sample depends on its --match.
match=
if [[ " $* " =~ \ --match[\ =]([a-z]+) ]]; then match=--match=${BASH_REMATCH[1]}; fi
"$SMCGEO" demo "$job" ${match:+"$match"} --quiet --write-sample "$dir"
# Add each flag that the sample needs, with its value, unless it was given here.
if [ -f "$dir/flags.txt" ]; then
  read -r -a needed <"$dir/flags.txt"
  for ((i = 0; i < ${#needed[@]}; i += 2)); do
    [[ " $* " =~ \ ${needed[i]}[\ =] ]] || set -- "$@" "${needed[@]:i:2}"
  done
fi
"$SMCGEO" code >"$dir/code"

common=(--code-file "$dir/code" --wait 20s "$@")
alice=("$SMCGEO" "$job" --role alice --listen "$addr" "${common[@]}" "$dir/alice.csv")
bob=("$SMCGEO" "$job" --role bob --connect "$addr" "${common[@]}" "$dir/bob.csv")

if [ -t 0 ] && [ -t 1 ] && command -v tmux >/dev/null; then
  # A pane gets: the side's name, a file for its exit code, and its command.
  # shellcheck disable=SC2016 # the pane's own shell expands these
  pane='echo "== $0 =="; "${@:2}"; echo $? >"$1"; echo; read -r -p "Press Enter to close. "; tmux kill-session'
  TMUX='' tmux -f /dev/null -S "$dir/tmux" \
    new-session bash -c "$pane" Alice "$dir/alice.status" "${alice[@]}" \; \
    split-window -h bash -c "$pane" Bob "$dir/bob.status" "${bob[@]}"
  for side in alice bob; do
    # A side with no exit code was stopped before it had finished.
    status=$(cat "$dir/$side.status" 2>/dev/null) || status=130
    [ "$status" = 0 ] || break
  done
  exit "${status:-130}"
fi

"${alice[@]}" >"$dir/alice.log" 2>&1 &
alice_pid=$!
"${bob[@]}" >"$dir/bob.log" 2>&1 &
bob_pid=$!

status=0
wait "$bob_pid" || status=$?
wait "$alice_pid" || status=$?
echo "== Alice =="
cat "$dir/alice.log"
echo
echo "== Bob =="
cat "$dir/bob.log"
exit "$status"
