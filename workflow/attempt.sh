#!/bin/sh
# Usage: attempt.sh NAME.outcome LOG PROGRAM [ARGUMENT...]
#
# Runs a program that writes NAME.h5, and leaves its outcome as artifacts.py describes it.
# What would happen again (no such hole, a failed solve, a crash) is an outcome. What may pass
# (a full disk, a kill) fails the job, so that the next run tries again.
outcome=$1 log=$2
shift 2
file=${outcome%.outcome}.h5

record() {
    rm -f "$file" && cat >"$outcome.$$" && mv -f "$outcome.$$" "$outcome"
}

# With no solution to measure, the outcome is that of the solve.
case $2 in *.outcome) [ -L "$2" ] || {
    cat "$2" >"$log" && record <"$2"
    exit
} ;; esac

# Two studies may be at this point at once, so the reason is not read back from the log.
said=$("$@" -o "$file" 2>&1)
code=$?
printf '%s\n' "$said" >"$log"
case $code in
0) exec ln -sf "${file##*/}" "$outcome" ;;
3) status=no-solution ;;
2 | 4) status=failed ;;
134 | 136 | 139) status=failed said="${1##*/} crashed with SIG$(kill -l "$code")" ;;
*) exit "$code" ;;
esac
printf '%s\n%s\n' "$status" "$(printf '%s\n' "$said" | tail -n 1)" | record
