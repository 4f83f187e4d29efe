#!/bin/sh
# /var/lib/tycoon, and the users who own it, stay even on purge: it holds the ledger and the tenants' files.
set -e

case $1 in
remove)
    rm -rf /var/cache/tycoon
    if [ -d /run/systemd/system ]; then
        systemctl --system daemon-reload || true
    fi
    ;;
purge)
    # The host's settings say how long tenants' files are kept, so they go back to lie with those files.
    if [ -f /etc/tycoon/auctioneer.toml ] && [ -L /var/lib/tycoon/auctioneer/auctioneer.toml ]; then
        mv -fT /etc/tycoon/auctioneer.toml /var/lib/tycoon/auctioneer/auctioneer.toml
    fi
    ;;
esac
