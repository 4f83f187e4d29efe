#!/bin/sh
# Becomes one host's own libvirtd. It must be started in a new mount namespace.
# Usage: libvirtd.sh RUN_DIRECTORY LXC_DRIVER [CGROUP_MOUNT_TO_HIDE...]
set -eu
umask 022

run=$1
driver=$2
shift 2
home=$run/libvirt

cat "/proc/$$/stat" >"$home/process.new"
mv "$home/process.new" "$home/process"

# libvirtd loads every driver that it finds, and dies if one of them cannot start.
mkdir -p "$home/drivers" "$home/run" "$home/var"
ln -sf "$driver" "$home/drivers/"
ln -sfn /run "$home/var/run"

for hierarchy in "$@"; do
    umount --lazy "$hierarchy"
done

# libvirt's paths are compiled in, so this host's directories are mounted over them. The empty /run also hides D-Bus,
# which leaves libvirt to make its cgroups itself, in the same way on every machine.
cd "$run"
mount -t tmpfs -o mode=755,size=1m tycoon /run
mkdir -p "$run" /run/libvirt
mount --no-canonicalize --rbind . "$run"
cd /
mount --bind "$home/run" /run/libvirt
mount --bind "$home/var" /var
if [ -d /etc/libvirt ]; then
    mount --bind "$home/etc" /etc/libvirt
fi

export LIBVIRT_DRIVER_DIR="$home/drivers"
exec libvirtd --config "$home/etc/libvirtd.conf"
