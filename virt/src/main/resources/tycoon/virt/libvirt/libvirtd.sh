#!/bin/sh
# Becomes one host's own libvirtd. It must be started in a new mount namespace.
# Usage: libvirtd.sh RUN_DIRECTORY [CGROUP_MOUNT_TO_HIDE...]
set -eu
umask 022

run=$1
shift
home=$run/libvirt

cat "/proc/$$/stat" >"$home/process.new"
mv "$home/process.new" "$home/process"

mkdir -p "$home/run" "$home/var"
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
# The QEMU driver looks up the user that it was built with before it reads that it is to use another.
if [ -e "$home/drivers/libvirt_driver_qemu.so" ]; then
    mkdir -p /etc/libvirt
    { cat /etc/passwd && echo 'libvirt-qemu:x:65534:65534::/:/bin/false'; } >"$home/passwd"
    { cat /etc/group && echo 'libvirt-qemu:x:65534:'; } >"$home/group"
    mount --bind "$home/passwd" /etc/passwd
    mount --bind "$home/group" /etc/group
fi
if [ -d /etc/libvirt ]; then
    mount --bind "$home/etc" /etc/libvirt
fi

export LIBVIRT_DRIVER_DIR="$home/drivers"
exec libvirtd --config "$home/etc/libvirtd.conf"
