#!/usr/bin/env bash
# Usage: tools/setup.sh [test | slurm | gyoto | wheel | inference]
#
# Installs the missing system packages, and the pinned Python packages into .venv. Root is needed
# only if a system package is missing.
set -euo pipefail
cd "$(dirname "$0")/.."
extra=${1:-}

say() { echo "setup: $*" >&2; }

find_python() {
    local name
    for name in .venv/bin/python python3 python3.11 python3.12 python3.13 python3.14; do
        if "$name" -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$name"
            return
        fi
    done
    return 1
}

# From Python 3.14 the package `immutables` has no wheel, and pip compiles it.
has_python_headers() {
    "$(find_python)" -c 'import os, sys, sysconfig
header = os.path.join(sysconfig.get_path("include"), "Python.h")
sys.exit(sys.version_info >= (3, 14) and not os.path.exists(header))'
}

is_present() {
    local how=$1 name
    shift
    case $how in
    python) find_python ;;
    Python.h) has_python_headers ;;
    library) pkg-config --exists "$@" || MAKEFLAGS= make -s check-libraries LIBRARIES="$*" ;;
    header) echo "#include <$1>" | ${CXX:-c++} ${CPPFLAGS:-} -E -x c++ - ;;
    tex) for name; do kpsewhich "$name" || return; done ;;
    command) for name; do PATH=$PATH:/usr/sbin command -v "$name" || return; done ;;
    esac >/dev/null 2>&1
}

# Sets `missing` to the packages for these purposes, and `wanted` to a line on each.
find_missing() {
    local package purpose probe
    missing=() wanted=()
    while read -r package purpose probe; do
        [[ $package == [a-z]* && " $* " == *" $purpose "* ]] || continue
        if ! is_present $probe; then
            missing+=("$package")
            wanted+=("  $package (${probe/#python/Python 3.11 or newer, with venv})")
        fi
    done <tools/debian-packages.txt
}

give_up() {
    say "$1 These are missing:"
    printf '%s\n' "${wanted[@]}" >&2
    say "on Debian or Ubuntu: sudo apt-get install ${missing[*]}"
    exit 1
}

install_system_packages() {
    local as_root=()
    find_missing "$@"
    ((${#missing[@]})) || return 0
    command -v apt-get >/dev/null || give_up "there is no apt-get here."
    say "will install with apt-get: ${missing[*]}"
    if [[ $(id -u) != 0 ]]; then
        sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; } || give_up "that needs root."
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq || say "going on with the package lists that are here"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null ||
        give_up "apt-get failed."
    find_missing "$@"
    ((${#missing[@]} == 0)) || give_up "apt-get did not provide everything."
}

unpack_slurm() {
    local folder=${BONNET_BUILD:-build}/slurm packages deb daemon
    [[ -d $folder ]] && return
    find_missing slurm
    ((${#missing[@]})) || return 0
    command -v apt-get >/dev/null || give_up "there is no apt-get here."
    [[ $(id -u) != 0 ]] || apt-get update -qq || true
    packages=$(apt-get install -s --no-install-recommends "${missing[@]}" | awk '/^Inst/ {print $2}')
    say "will unpack into $folder:" $packages
    mkdir -p "$folder.part"
    (cd "$folder.part" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" $packages)
    for deb in "$folder.part"/*.deb; do dpkg -x "$deb" "$folder.part"; done
    for daemon in "$folder.part"/usr/sbin/*-wlm; do mv "$daemon" "${daemon%-wlm}"; done
    mv "$folder.part" "$folder"
}

# Installing it would make it the system's BLAS. The tests that need it are skipped without it.
unpack_threaded_blas() {
    local folder=${BONNET_BUILD:-build}/openblas
    [[ ! -d $folder ]] && command -v dpkg >/dev/null || return 0
    mkdir -p "$folder.part"
    if (cd "$folder.part" &&
        apt-get download -qq -o APT::Sandbox::User="$(id -un)" libopenblas0-pthread &&
        dpkg -x ./*.deb .); then
        mv "$folder.part" "$folder"
    else
        say "going on without a threaded OpenBLAS"
    fi
}

# The copy of a requirements file in an environment says that it is installed there.
install_python_packages() {
    local venv=$1 requirements=$2 options=("${@:3}")
    if [[ ! -x $venv/bin/python || ! -e $venv/bin/pip ]]; then
        "$(find_python)" -m venv "$venv"
        rm -f "$venv"/requirements*.txt
    fi
    cmp -s "$requirements" "$venv/$requirements" && return
    say "will install into $venv: the Python packages pinned in $requirements"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check -r "$requirements" \
        "${options[@]}"
    cp "$requirements" "$venv/"
}

# The ringdown package needs another NumPy and pandas than ours, and an older Python than we allow.
install_inference() {
    local venv=${BONNET_INFERENCE:-.venv/inference} name
    for name in "$venv/bin/python" .venv/bin/python python3.12 python3.11; do
        if "$name" -c 'import sys, ensurepip; sys.exit(sys.version_info >= (3, 13))' 2>/dev/null; then
            [[ -e $venv/bin/pip ]] || "$name" -m venv "$venv"
            install_python_packages "$venv" requirements-inference.txt
            return
        fi
    done
    say "the ringdown package needs Python 3.11 or 3.12, with venv, and neither is on the PATH"
    exit 1
}

install_command() {
    local command=.venv/bin/$1
    printf '#!/bin/sh\nbin=$(dirname "$(readlink -f "$0")")\nexport PYTHONUTF8=1\n%s "$@"\n' \
        "$2" >"$command.$$"
    chmod +x "$command.$$"
    mv -f "$command.$$" "$command"
}

# The tests make a wheel too.
purposes=${extra/slurm/}
install_system_packages run ${purposes/test/test wheel}
install_python_packages .venv requirements.txt
[[ -z $extra || $extra == inference ]] || install_python_packages .venv requirements-dev.txt
case $extra in
test)
    # Mathics needs other versions of SymPy and NumPy than ours.
    install_python_packages .venv/mathics requirements-mathics.txt
    install_python_packages .venv requirements-aurel.txt --no-deps --upgrade --target .venv/aurel
    unpack_threaded_blas
    ;;
slurm) unpack_slurm ;;
inference) install_inference ;;
esac
install_command snakemake 'exec "$bin/python" "$bin/../../tools/run_snakemake.py"'
install_command bonnet-archive 'PYTHONPATH="$bin/../.." exec "$bin/python" -P -m workflow.freezing'
