#!/bin/sh
# Usage: export.sh PROGRAM FIT.outcome LIST
#
# Exports a fit into its folder in every language, and lists the fit and those files with their
# checksums. If there is no fit, the list says why.
set -e
program=$1 fit=$2 list=$3
folder=${fit%/*}

rm -f "$folder"/metric.*
if [ ! -L "$fit" ]; then
    echo "no exports in $folder: $(tail -n 1 "$fit")"
    exec cp "$fit" "$list"
fi
for pair in python:py c:h mathematica:wl julia:jl; do
    "$program" "$fit" --to "${pair%:*}" -o "$folder/metric.${pair#*:}" >&2
done
sha256sum "$folder/fit.h5" "$folder"/metric.* >"$list"
