#!/bin/bash
# Runs busy tenants in plain control groups, and prints the CPU seconds that each gets.
# Usage: weights.sh SECONDS WEIGHT:THREADS...
set -euo pipefail

seconds=$1
shift
if [[ -e /sys/fs/cgroup/cgroup.controllers ]]; then
    top=/sys/fs/cgroup/tycoon-bench-$$ weight=cpu.weight
else
    top=/sys/fs/cgroup/cpu/tycoon-bench-$$ weight=cpu.shares
fi
workers=()
finish() {
    ((${#workers[@]} == 0)) || kill "${workers[@]}"
    wait
    find "$top" -depth -type d -delete
}
mkdir "$top"
trap finish EXIT
[[ $weight == cpu.shares ]] || echo +cpu >"$top/cgroup.subtree_control"

groups=()
for tenant; do
    group=$top/${#groups[@]}
    groups+=("$group")
    mkdir "$group"
    echo $((1000 * ${tenant%:*})) >"$group/$weight"
    for ((thread = 0; thread < ${tenant#*:}; thread++)); do
        (echo $BASHPID >"$group/cgroup.procs" && ulimit -t 600 && exec sha256sum /dev/zero) &
        workers+=($!)
    done
done

nanos() {
    local group
    for group in "${groups[@]}"; do
        sed 's|.*|/proc/&/schedstat|' "$group/cgroup.procs" | xargs cat | awk '{ sum += $1 } END { printf "%.0f\n", sum }'
    done
}
sleep 2
before=$(nanos)
sleep "$seconds"
paste <(echo "$before") <(nanos) | awk '{ print ($2 - $1) / 1e9 }'
