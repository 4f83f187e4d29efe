#!/bin/sh
set -e

[ "$1" = remove ] || exit 0

set -- tycoon-broker.service tycoon-auctioneer.service tycoon-sls.service tycoon-bank.service
if [ -d /run/systemd/system ]; then
    deb-systemd-invoke stop "$@" || true
fi
if command -v systemctl >/dev/null; then
    systemctl --quiet --no-reload disable "$@" || true
fi
# Nothing would be left to meter the VMs, or to stop them.
for known_by in /var/lib/tycoon/auctioneer/tls.pem /var/lib/tycoon/local/market.json; do
    if [ -e $known_by ]; then
        tycoon down --dir "${known_by%/*}" || true
    fi
done
for name in qsub qstat qdel; do
    update-alternatives --quiet --remove "$name" /usr/bin/tycoon
done
