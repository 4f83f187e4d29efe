#!/bin/bash
# Measures a one-node Slurm in a network namespace of its own, and prints one figure a line.
#   slurm.sh DIRECTORY squeue RUNS         seconds for squeue
#   slurm.sh DIRECTORY tasks RUNS COUNT    seconds for an array of empty tasks
#   slurm.sh DIRECTORY cost RUNS COUNT     slurmd's % of a core over 10 s with that many idle jobs, and last its resident MB
set -euo pipefail
export LC_ALL=C

if [[ -z ${SLURM_CONF:-} || $SLURM_CONF != "$1/slurm.conf" ]]; then
    SLURM_CONF=$1/slurm.conf exec unshare --net --uts bash "$0" "$@"
fi
home=$1 what=$2 runs=$3 count=${4:-0}
mkdir -p "$home"/{state,spool}
cd "$home"
hostname localhost
ip link set lo up
# With no address but 127.0.0.1, Slurm's lookups find nothing.
ip address add 127.0.0.2/8 dev lo

# Slurm is at its quickest with no delays in its scheduler, no plug-ins, and far more slots than cores.
printf '%s\n' ClusterName=bench 'SlurmctldHost=localhost(127.0.0.1)' "AuthInfo=socket=$home/munge" \
    "StateSaveLocation=$home/state" "SlurmdSpoolDir=$home/spool" "SlurmctldPidFile=$home/controller.pid" \
    "SlurmdPidFile=$home/node.pid" Slurm{ctl,}dDebug=error ProctrackType=proctrack/pgid TaskPlugin=task/none \
    MpiDefault=none MailProg=/bin/true SelectType=select/cons_tres SelectTypeParameters=CR_CPU ReturnToService=2 \
    SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1 MaxArraySize=10001 \
    SlurmdParameters=config_overrides 'NodeName=localhost NodeAddr=127.0.0.1 CPUs=256' \
    'PartitionName=all Nodes=ALL Default=YES State=UP' >"$SLURM_CONF"
(umask 077 && head -c 128 /dev/urandom >munge.key)

await() {
    local deadline=$((SECONDS + 900))
    until "$@" >/dev/null 2>&1; do
        ((SECONDS < deadline)) || { echo "Slurm did not get as far as: $*" >&2 && exit 1; }
        sleep 0.2
    done
}

has_jobs() {
    (($(squeue --noheader --array "${@:2}" | wc -l) == $1))
}

timed() {
    local start=${EPOCHREALTIME/./}
    "$@" >/dev/null
    echo "$((${EPOCHREALTIME/./} - start))e-6"
}

array() {
    sbatch --quiet --output /dev/null --array "1-$count" --wrap "$1"
}

tasks() {
    array true
    await has_jobs 0
}

nanos() {
    awk '{ sum += $1 } END { printf "%.0f\n", sum }' /proc/"$node"/task/*/schedstat
}

daemons=()
finish() {
    [[ $what != cost ]] || { scancel --partition all && await has_jobs 0; }
    kill "${daemons[@]}"
    wait
}
trap finish EXIT
munged --foreground --force --socket "$home/munge" --key-file "$home/munge.key" --pid-file "$home/munge.pid" \
    --seed-file "$home/seed" 2>>log &
daemons+=($!)
await test -S munge
slurmctld -D 2>>log &
daemons+=($!)
await scontrol ping
slurmd -D 2>>log &
node=$!
daemons+=("$node")
await srun --immediate=1 true

if [[ $what == cost ]]; then
    array 'exec sleep 900'
    await has_jobs "$count" --states RUNNING
    sleep 5
fi
for ((run = 0; run < runs; run++)); do
    case $what in
    squeue) timed squeue ;;
    tasks) timed tasks ;;
    cost) before=$(nanos) && sleep 10 && echo "$(($(nanos) - before))e-8" ;;
    esac
done
[[ $what != cost ]] || awk '/^VmRSS/ { print $2 * 1024 / 1e6 }' "/proc/$node/status"
