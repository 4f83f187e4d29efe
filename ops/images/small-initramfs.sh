#!/bin/busybox sh
# shellcheck shell=dash
busybox mount -t devtmpfs dev /dev
for module in /modules/*; do
    busybox insmod "$module"
done
busybox mount -t ext4 -o discard /dev/vda2 /root
exec busybox switch_root /root /init
