#!/bin/sh
# One run of each kind, for the programs in the folder $1. They are built with the sanitizers, which
# exit with 1 on any finding.
set -eu
bin=$(cd "$1" && pwd)
fixtures=$(cd "$(dirname "$0")/fixtures" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

expect() {
    wanted=$1 program=$2
    shift 2
    code=0
    "$bin/bonnet-$program" "$@" >/dev/null 2>errors || code=$?
    if [ "$code" != "$wanted" ]; then
        cat errors
        echo "bonnet-$program $*: exit $code, not $wanted"
        exit 1
    fi
}

expect 0 solve-gr --kerr-spin 0.6 -o kerr.h5
expect 0 solve-perturbative --kerr-spin 0.6 -o weak.h5
expect 0 solve-nonlinear --coupling exponential --alpha 0.5 --kerr-spin 0.6 -o hole.h5
expect 0 solve-nonlinear --alpha 0.5 --spin 0.3 --scheme uniform --grid 25x29 --order 6 --start weak.h5 -o uniform.h5
expect 0 solve-nonlinear --coupling gaussian --alpha-m2 1 --spin 0.3 -o hairy.h5
expect 0 solve-nonlinear --theory einstein-maxwell --charge-m 0.5 --spin 0.5 -o charged.h5
expect 0 solve-nonlinear --family --spin 0 -o family.h5
expect 0 solve-nonlinear --coupling gaussian --nodes 1 --family --points 3 --spin 0 -o nodes.h5
expect 0 solve-nonlinear --coupling '1 - exp(-25*psi^4)' --psi-pole 0.6 --family --points 2 --spin 0 -o detached.h5
expect 0 solve-nonlinear --coupling 'exp(psi) - psi' --alpha-m2 0.75 --spin 0 -o typed.h5
expect 4 solve-nonlinear --coupling '(1 + 10*psi)^1.5' --alpha-m2 -1 --spin 0 -o none.h5
expect 3 solve-nonlinear --coupling exponential --gamma 2 --alpha-m2 0.3 --spin 0 -o none.h5
expect 4 solve-nonlinear --alpha 0.5 --spin 0.3 --grid 8x3 --tol 1e-9 -o none.h5
expect 0 fit hole.h5 -o fit.h5
expect 0 export fit.h5 --to c -o metric.h
expect 0 observables fit.h5 --json -o observables.h5
expect 0 observables weak.h5 --alpha 0.2
expect 2 observables family.h5
expect 0 orbits fit.h5 --radius 2.2,3,20
expect 0 ringdown hairy.h5 --mode axial,2,2,0 --tol 1e-4 --json -o modes.h5
expect 0 initial-data uniform.h5 --slicing ingoing --points 6 --extent 3 --conformal -o data.h5
expect 0 sensitivities uniform.h5 --json -o sensitivities.h5
expect 3 sensitivities typed.h5 --psi-infinity 0,-0.01,5,-5
expect 0 export "$fixtures/atlas/atlas.h5" --to c -o atlas.h

# The workflow's loop, for a static atlas.
: >list
until "$bin/bonnet-atlas" list --alpha-m2 0.05 --spin 0 --tol 1e-3 -o atlas.h5 >wanted 2>errors; do
    [ "$?" = 4 ] && [ -s wanted ] || { cat errors; exit 1; }
    while read -r kind flags; do
        file=solve-$(wc -l <list).h5
        [ "$kind" = family ] && family=--family || family=
        expect 0 solve-nonlinear $family $(echo "$flags" | sed 's/_/-/; s/[^ ]*/--&/g') -o "$file"
        printf '%s\tok\t%s\n' "$kind $flags" "$file" >>list
    done <wanted
done
echo 0.5,1 | expect 0 eval uniform.h5
expect 0 describe
printf '["%s", {"coupling": "psi^2", "alpha_m2": "1", "spin": "0"}]\n' formula mode hole atlas |
    expect 0 describe --check
echo "one run of each kind is clean under the sanitizers"
