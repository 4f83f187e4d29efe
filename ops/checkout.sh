# shellcheck shell=bash
# What the scripts that build in the checkout share. They source it with the checkout as their directory.

fail() {
    printf 'tycoon: %s\n  %s\n' "$1" "$2" >&2
    exit 1
}

# Runs Maven. Under sudo it keeps to the invoking user's mirrors and proxies.
maven() {
    local options=(--batch-mode --no-transfer-progress) home
    command -v mvn >/dev/null || fail "Maven is not installed" "Install a JDK (17 or later) and Maven."
    if [[ $EUID == 0 && -n ${SUDO_USER:-} ]]; then
        home=$(getent passwd -- "$SUDO_USER" | cut -d: -f6)
        if [[ -f $home/.m2/settings.xml ]]; then
            options+=(--settings "$home/.m2/settings.xml")
        fi
    fi
    mvn "${options[@]}" "$@"
}

# Gives what root has built to the checkout's owner, who could otherwise never build again.
hand_back() {
    local made
    if [[ $EUID == 0 ]]; then
        for made in .build target ./*/target dashboard/node_modules; do
            if [[ -e $made ]]; then
                chown -R --no-dereference --reference=. "$made"
            fi
        done
    fi
}
