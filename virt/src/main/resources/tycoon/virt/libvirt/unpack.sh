#!/bin/bash
# Copies a root image into an empty directory. It must be started in new mount and process namespaces.
# Usage: unpack.sh SOURCE TAR_COMPRESSION_OPTION JAIL ROOT
set -euo pipefail
umask 022

source=$1
compression=$2
jail=$3
root=$4

mkdir "$jail/usr" "$jail/image"
mount --no-mtab --rbind -o ro /usr "$jail/usr"
mount --no-mtab --bind "$root" "$jail/image"
mount --no-mtab --rbind "$jail" "$jail"
mount --no-mtab -o remount,bind,ro "$jail"

jailed() {
    chroot "$jail" "$@"
}

extract() {
    jailed tar --extract --file - "$compression" --directory /image --numeric-owner --same-permissions \
        --anchored --exclude './dev/*' --exclude 'dev/*' --warning=none
}

if [[ -d $source ]]; then
    (cd "$source" && tar --create --file - --one-file-system --sparse --numeric-owner --warning=none .) | extract
else
    extract <"$source"
fi
jailed find /image '(' -type b -o -type c ')' -delete

if ! jailed test -e /image/bin/sh -o -L /image/bin/sh; then
    echo "it has no /bin/sh; the root's own directories must be at its top"
    exit 1
fi
jailed mkdir -p -m 700 /image/root
jailed mkdir -p -m 1777 /image/tmp
jailed mkdir -p /image/etc /image/{.tycoon,dev,proc,run,sys}
jailed chmod 755 /image

# An image holds these as they were on the machine that built it.
for name in hostname hosts; do
    jailed ln --symbolic --force --no-target-directory "/.tycoon/etc/$name" "/image/etc/$name"
done
