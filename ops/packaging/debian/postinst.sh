#!/bin/sh
set -e

make_archive() {
    mkdir -p /var/cache/tycoon
    # The services run on the system's Java, whatever the administrator's shell prefers.
    env -u JAVA_HOME /usr/share/tycoon/make-archive /usr/share/tycoon/tycoon.jar /var/cache/tycoon || true
}

case $1 in
triggered)
    make_archive
    ;;
configure)
    # Without systemd there is no unit to run as these users.
    if command -v systemd-sysusers >/dev/null; then
        systemd-sysusers tycoon.conf
        # A checkout that ran here first has made it private.
        chmod go+x /var/lib/tycoon
    fi
    # Any other batch system's commands come first.
    for name in qsub qstat qdel; do
        update-alternatives --quiet --install "/usr/bin/$name" "$name" /usr/bin/tycoon 5
    done
    make_archive
    if [ -d /run/systemd/system ]; then
        systemctl --system daemon-reload || true
        if [ -n "${2-}" ]; then
            deb-systemd-invoke try-restart \
                tycoon-bank.service tycoon-sls.service tycoon-auctioneer.service tycoon-broker.service || true
        fi
    fi
    ;;
esac
