#!/bin/sh
# Root's shell as the ssh server sees it in a VM made from an image. It hands over to root's shell in the tenant's
# root, whose mount namespace init holds open.
SHELL=/bin/sh
if [ -f /tenant/etc/passwd ]; then
    while IFS=: read -r name _ _ _ _ _ shell; do
        if [ "$name" = root ]; then
            SHELL=$shell
            break
        fi
    done </tenant/etc/passwd
fi
export SHELL HOME=/root PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin:/.tycoon/lent
[ $# -gt 0 ] || set -- -l

# shellcheck disable=SC2016 # The tenant's shell expands these.
exec nsenter --mount=/proc/1/fd/3 /bin/sh -c '[ -x "$SHELL" ] || SHELL=/bin/sh; cd; exec "$SHELL" "$@"' sh "$@"
