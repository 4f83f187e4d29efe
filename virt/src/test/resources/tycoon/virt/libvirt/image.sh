#!/bin/bash
# Builds ./image, a small root of this machine's programs with no ssh server, and ./hello.deb to install in it.
set -euo pipefail
umask 022

mkdir -p image/{dev,etc,opt,usr/{bin,sbin,lib,lib64},var/lib/dpkg/{info,updates},var/log}
for name in bin sbin lib lib64; do
    ln -s "usr/$name" "image/$name"
done
programs=()
for name in sh cat diff dpkg dpkg-deb dpkg-split id ldconfig rm setpriv start-stop-daemon stat tar tty; do
    programs+=("$(command -v "$name")")
done
cp "${programs[@]}" image/usr/bin
{ ldd "${programs[@]}" || true; } | grep -o '\s/[^ ]*' | sort -u | while read -r library; do
    install -D "$library" "image$library"
done
touch image/var/lib/dpkg/status
echo 'root:x:0:0::/root:/bin/sh' >image/etc/passwd
echo 'root:x:0:' >image/etc/group

install -o 7 -g 8 -m 6755 /dev/null image/opt/set-id
ln image/opt/set-id image/opt/twin
mknod image/opt/device c 1 3
ln -s "$PWD/outside" image/opt/link
mkdir outside

mkdir -p hello/{DEBIAN,usr/bin}
printf '%s\n' 'Package: hello' 'Version: 1' 'Architecture: all' 'Maintainer: A <a@example.org>' 'Description: Greets' \
    >hello/DEBIAN/control
printf '#!/bin/sh\necho greetings\n' >hello/usr/bin/hello
chmod 755 hello/usr/bin/hello
dpkg-deb -Znone --build hello >/dev/null
