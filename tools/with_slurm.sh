#!/usr/bin/env bash
# Usage: tools/with_slurm.sh COMMAND...
#
# Runs a command beside a one-node Slurm of its own, and stops Slurm afterwards. All of it lives in
# a network namespace that has only a loopback interface, so it needs root.
set -euo pipefail

fail() {
    echo "with_slurm: $*" >&2
    exit 1
}

if [[ ${1:-} != --inside ]]; then
    [[ $(id -u) == 0 ]] || fail "Slurm's node daemon needs root"
    unshare --net --mount true || fail "cannot make network and mount namespaces here"
    exec unshare --net --mount "$0" --inside "$@"
fi
shift

unpacked=$(realpath -m "${BONNET_BUILD:-build}/slurm")
libraries=usr/lib/$(cc -print-multiarch)
export PATH=$PATH:/usr/sbin:$unpacked/usr/bin:$unpacked/usr/sbin:$unpacked/bin
export LD_LIBRARY_PATH=$unpacked/$libraries:$unpacked/$libraries/slurm-wlm${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
prefix=$(dirname "$(command -v slurmd)")/../..

ip link set lo up
# With 127.0.0.1 alone, glibc takes the machine to have no IPv4, and Slurm resolves no address.
ip address add 127.0.0.2/8 dev lo

state=$(mktemp -d)
daemons=()
stop() {
    ((${#daemons[@]} < 3)) || scancel --user=root || true
    for pid in "${daemons[@]}"; do
        kill "$pid" 2>/dev/null && wait "$pid" || true
    done
    rm -rf "$state"
}
trap stop EXIT

start() {
    "$@" >"$state/$1.log" 2>&1 &
    daemons=($! "${daemons[@]}")
}

await() {
    local what=$1
    shift
    for _ in {1..60}; do
        "$@" 2>/dev/null && return
        sleep 0.5
    done
    tail -n 20 "$state"/*.log >&2
    fail "$what within 30 s"
}

node_is_idle() { [[ $(sinfo --noheader --format=%t) == idle ]]; }

# Snakemake hides SLURM_CONF from srun, which then looks in /etc/slurm and in /run/slurm/conf.
export SLURM_CONF=$state/slurm.conf
mount -t tmpfs tmpfs /run
mkdir /run/slurm
ln -s "$state" /run/slurm/conf
[[ ! -d /etc/slurm ]] || mount --bind "$state" /etc/slurm
cat >"$SLURM_CONF" <<CONF
ClusterName=bonnet
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$state/munge.socket
PluginDir=$prefix/$libraries/slurm-wlm
MailProg=/bin/true
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=local Nodes=ALL Default=YES State=UP
CONF
mkdir "$state/controller" "$state/node"
(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")

start munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
    --pid-file="$state/munged.pid" --seed-file="$state/munge.seed"
await "munged did not start" test -S "$state/munge.socket"
start slurmctld -D
start slurmd -D -d "$prefix/usr/sbin/slurmstepd"
await "the Slurm node did not come up" node_is_idle

"$@"
