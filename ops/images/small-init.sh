#!/bin/sh
# Process 1 of the small image. It takes from the seed what cloud-init would.
export PATH=/bin
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t devtmpfs dev /dev
mount -t tmpfs -o mode=755,size=100% run /run
mkdir -p /dev/pts /run/sshd /run/seed
mount -t devpts pts /dev/pts
mount -t iso9660 -o ro /dev/vdb /run/seed

field() {
    sed -n "s/^ *$2: *//p" "/run/seed/$1" | tr -d '"'
}
hostname "$(field meta-data local-hostname)"
printf '%b' "$(field user-data ed25519_private)" >/etc/ssh/host_key
chmod 600 /etc/ssh/host_key
sed -n '/^bootcmd:/,$s/^  - //p' /run/seed/user-data | sh
ip link set lo up
ip link set eth0 up
ip address add "$(field network-config address)" dev eth0
ip route add default via "$(field network-config gateway)"

/usr/sbin/sshd
button=$(grep -l 'Power Button' /sys/class/input/event*/device/name | head -n 1 | cut -d / -f 5)
head -c 1 "/dev/input/$button" >/dev/null
kill -s KILL -1
sync
poweroff -f
