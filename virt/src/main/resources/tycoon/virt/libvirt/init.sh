#!/bin/sh
# Process 1 of a VM. It starts in a root that the host provides, moves to the tenant's, and keeps ssh open.
set -eu
umask 022
export PATH=/usr/sbin:/usr/bin:/sbin:/bin
exec </dev/null >/door/boot.log 2>&1

# Process 1 gets only the signals that it handles. When it ends, the kernel kills all the others.
trap 'exit 0' TERM

# Whatever the tenant has left in the place of a mount point is moved aside, so that the VM still boots.
mount_point() {
    if [ -L "$1" ] || { [ -e "$1" ] && [ ! -d "$1" ]; }; then
        mv --backup=numbered --no-target-directory "$1" "$1.moved"
    fi
    [ -d "$1" ] || mkdir "$1"
}

# The host puts limits on the VM and then names the init that it has seen to, by its start time. Nothing of the
# tenant's may run before that, nor under an init that libvirt started by itself, as it does after a reboot.
await_admission() {
    tries=3000
    until [ -e /admitted ]; do
        [ $((tries -= 1)) -gt 0 ] || exit 1
        sleep 0.01
    done
    read -r admitted </admitted
    [ "$admitted" = "$(cut -d ' ' -f 22 /proc/1/stat)" ] || exit 1
}

listen() {
    socat UNIX-LISTEN:/.tycoon/door/ssh.sock,fork,backlog=128,unlink-early,unlink-close=0 \
        EXEC:'/usr/sbin/sshd -i -f /.tycoon/ssh/sshd_config',nofork &
}

# Waiting also reaps orphans. A shell gives up when it cannot fork, as in a VM at its limit of processes, unless the
# attempt is made under "command eval".
serve() {
    set +e
    while true; do
        command eval listen && wait $!
        exec >/dev/null 2>&1
        command eval 'sleep 0.2'
    done
}

# With a root from an image, init starts again here in a copy of its mount namespace, and so keeps the host's programs
# while the first namespace turns to the tenant's root.
if [ "${1-}" = lobby ]; then
    nsenter --mount=/proc/1/fd/3 sh -c 'cd /tenant && pivot_root . .tycoon'
    mount --no-mtab -t tmpfs -o mode=755,size=64k run /run
    mkdir /run/sshd
    serve
fi

# libvirt's stand-in for /proc/meminfo breaks ps and free, and its cgroup mount can show other tenants' weights.
umount --no-mtab --lazy /proc/meminfo 2>/dev/null || true
umount --no-mtab --lazy /sys/fs/cgroup
mount --no-mtab --bind /meminfo /proc/meminfo
hostname --file /etc/hostname

shared='dev proc sys'
[ -e /enter ] || shared="$shared usr"
for name in .tycoon run $shared; do
    mount_point "/tenant/$name"
done
mkdir -p /dev/shm
mount --no-mtab -t tmpfs -o mode=1777,nosuid,nodev shm /dev/shm
mount --no-mtab -t tmpfs -o mode=755,nosuid,nodev run /tenant/run
mkdir /tenant/run/sshd
mkdir -m 1777 /tenant/run/lock
for name in $shared; do
    mount --no-mtab --rbind "/$name" "/tenant/$name"
done

await_admission

# An image comes with the resolvers of the machine that built it. They are set aside once; a tenant's own then stay.
resolvers=/tenant/etc/resolv.conf
if [ ! -e $resolvers.orig ] && [ ! -L $resolvers.orig ]; then
    mv -T $resolvers $resolvers.orig 2>/dev/null || touch $resolvers.orig || true
    ln -sT /.tycoon/etc/resolv.conf $resolvers || true
fi

if [ -e /enter ]; then
    exec unshare --mount /init lobby 3</proc/1/ns/mnt
fi
cd /tenant
pivot_root . .tycoon
cd /
serve
