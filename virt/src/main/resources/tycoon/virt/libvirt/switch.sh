#!/bin/sh
# Takes a guest's tap device into a network namespace of its own, and relays a Unix socket to its ssh server from there.
# Usage: switch.sh DIRECTORY TAP USER [CGROUP_PROCS_FILE...]
set -eu
umask 077

if [ "$1" != inside ]; then
    exec unshare --net sh "$0" inside "$@" 3</proc/self/ns/net
fi
cd "$2"
tap=$3 user=$4
shift 4
for procs in "$@"; do
    echo $$ >"$procs"
done

nsenter --net=/proc/self/fd/3 ip link set "$tap" netns $$
exec 3<&-
ip -batch - <<END
link add switch type bridge
link set $tap master switch up
address add 192.0.0.131/25 dev switch
link set switch up
END

cat "/proc/$$/stat" >process.new
mv process.new process

# This shell holds the namespace, and with it the guest's only device, so it outlives any one relay.
cd door
exec >/dev/null 2>&1
while true; do
    setpriv --reuid "$user" --regid "$user" --clear-groups --no-new-privs \
        socat UNIX-LISTEN:ssh.sock,fork,backlog=128,unlink-early,unlink-close=0 \
        TCP:192.0.0.130:22,nodelay,connect-timeout=10 || sleep 1
done
