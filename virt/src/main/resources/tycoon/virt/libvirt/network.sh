#!/bin/bash
# One VM's way out:  VM --veth-- gateway namespace --tap-- slirp4netns --ordinary sockets-- the machine.
# It must be started as process 1 of a new PID namespace, so that its end is the end of all that it began.
# Usage: network.sh DIRECTORY INIT_PID INIT_START_TICKS USER TABLE LOOPBACK(open|closed) END(addressed|bridged)
#     [CGROUP_PROCS_FILE...]
set -euo pipefail
umask 077
cd "$1"
init=$2 init_start=$3 user=$4 table=$5 loopback=$6 end=$7
cgroups=("${@:8}")
mtu=65520
[[ $end == addressed ]] || mtu=1500

# /proc is still the machine's, and so are the numbers in it.
read -r stat </proc/self/stat
echo "$stat" >process.new
mv process.new process

# Checked once it is open: a process that had taken over the number could be in the machine's own namespace.
exec {vm}<"/proc/$init/ns/net"
stat=$(<"/proc/$init/stat")
read -ra fields <<<"${stat##*) }"
[[ ${fields[19]} == "$init_start" ]]

# The tenant can make the relay complain without end.
ulimit -f 64
trap '' XFSZ

in_vm() { nsenter --net="/proc/self/fd/$vm" "$@"; }
in_gateway() { nsenter --net="/proc/self/fd/$gateway" "$@"; }

# The gateway belongs to a user namespace whose root is the relay's user, and lives on in two open files.
make_gateway() {
    local pid
    # shellcheck disable=SC2016 # The inner shell expands it.
    read -r pid < <(unshare --user --net sh -c 'cd -P /proc/self && echo "${PWD##*/}" && exec sleep 60')
    echo "0 $user 1" >"/proc/$pid/uid_map"
    echo "0 $user 1" >"/proc/$pid/gid_map"
    exec {gateway}<"/proc/$pid/ns/net" {users}<"/proc/$pid/ns/user"
    kill "$!"

    in_vm ip link delete eth0 2>/dev/null || true
    in_gateway sh -ec 'nft --file gateway.nft; echo 1 >/proc/sys/net/ipv4/ip_forward; exec ip -batch -' <<END
link add vm mtu $mtu type veth peer name eth0 mtu $mtu netns /proc/self/fd/$vm
address add 192.0.0.129/25 dev vm
link set vm up
END
    if [[ $end == bridged ]]; then
        in_vm ip link set eth0 master switch up
        return
    fi
    in_vm ip -batch - <<END
address add 192.0.0.130/25 dev eth0
link set eth0 up
route replace default via 192.0.0.129
END
}

# It runs in the gateway's user namespace, and so has no privilege on the machine. Its sandbox keeps /etc and /run in
# view, so it is given empty ones. It reads from /etc where to send what comes to 192.0.0.3.
relay() {
    local options=(--configure --cidr=192.0.0.0/25 --mtu=65520 --enable-sandbox --enable-seccomp --ready-fd=3)
    [[ $loopback == open ]] || options+=(--disable-host-loopback)
    [[ -s relay.conf ]] || options+=(--disable-dns)
    # Each connection costs the machine a port and some memory.
    ulimit -n 1024
    # Whoever held this pipe could command nft.
    exec {rules}>&- {vm}<&-
    # shellcheck disable=SC2016 # The inner shell expands these.
    exec unshare --mount sh -ec '
        umask 022
        resolver=$(cat relay.conf)
        cd /
        for place in /dev/net /run /etc; do mount --no-mtab -t tmpfs -o mode=755,size=16k tycoon $place; done
        mknod -m 666 /dev/net/tun c 10 200
        echo "$resolver" >/etc/resolv.conf
        exec "$@"' sh \
        nsenter --user="/proc/self/fd/$users" \
        slirp4netns "${options[@]}" --netns-type=path "/proc/self/fd/$gateway" tap0
}

serve() {
    exec {rules}>&1 >&2
    echo 'include "./machine.nft"' >&"$rules"
    make_gateway
    local tries=500 procs
    until nft list chain inet "$table" output >/dev/null 2>&1; do
        ((--tries))
        sleep 0.01
    done

    mkfifo started
    while true; do
        relay 3>started &
        read -rn 1 <started
        for procs in "${cgroups[@]}"; do
            echo "$!" >"$procs"
        done
        : >ready
        wait "$!" || sleep 1
    done
}

# The kernel lets only this nft change the table that it loads, and removes the table when it ends. Since it is process
# 1, the relay ends with it: there is no relay without rules. It ends in turn if its input does.
exec nft --interactive < <(serve) >/dev/null
