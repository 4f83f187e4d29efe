# shellcheck shell=bash
# An emulated Debian server. Its files are in $work, and its only network is ssh from loopback, at $port.
# The next four ports lead through that ssh to the same ports on its own loopback.
: "${work:?}" "${port:?}"

guest_ssh=(ssh -F /dev/null -p "$port" -l root -i "$work/login" -S "$work/ssh" -o IdentitiesOnly=yes -o BatchMode=yes)
guest_ssh+=(-o UserKnownHostsFile="$work/known_hosts" -o StrictHostKeyChecking=yes -o LogLevel=ERROR -o ConnectTimeout=30)

# Runs a script on the server, which stops at the first command that fails.
guest() {
    "${guest_ssh[@]}" 127.0.0.1 "set -eo pipefail; $1"
}

# Prints the path of the image, and builds it unless the same recipe already has.
guest_image() {
    local cache=${XDG_CACHE_HOME:-$HOME/.cache}/tycoon packages image
    mapfile -t packages < <(ops/packages host --list && ops/packages qemu --list)
    packages+=(libvirt-daemon-system libvirt-clients default-jre-headless)
    image=$cache/server-$({ cat ops/images/debian /etc/debian_version && echo "${packages[*]}"; } | sha256sum | cut -c -12).qcow2
    if [[ ! -e $image ]]; then
        echo "Building the server's image, once, as $image..." >&2
        mkdir -p "$cache"
        rm -f "$cache"/server-*.qcow2
        ops/images/debian "$image" "${packages[@]}" >&2 || return
    fi
    echo "$image"
}

create_guest() {
    qemu-img create -q -f qcow2 -F qcow2 -b "$1" "$work/disk.qcow2" 12G
    ssh-keygen -q -t ed25519 -N '' -f "$work/login"
    ssh-keygen -q -t ed25519 -N '' -f "$work/host_key"
    echo "[127.0.0.1]:$port $(<"$work/host_key.pub")" >"$work/known_hosts"
    echo '{"instance-id": "server", "local-hostname": "server"}' >"$work/meta-data"
    {
        echo '#cloud-config'
        jq -n --rawfile login "$work/login.pub" --rawfile private "$work/host_key" --rawfile public "$work/host_key.pub" \
            '{disable_root: false, ssh_authorized_keys: [$login],
              ssh_keys: {ed25519_private: $private, ed25519_public: $public}}'
    } >"$work/user-data"
    genisoimage -quiet -volid cidata -joliet -rock -output "$work/seed.iso" "$work"/{meta-data,user-data}
}

# The processor has no SSE4, since QEMU 7.2 faults on one of its instructions as the JVM encodes it.
start_guest() {
    nice qemu-system-x86_64 -accel tcg,thread=multi -cpu qemu64 -smp 2 -m 4G -display none \
        -drive file="$work/disk.qcow2",if=virtio,cache=unsafe -drive file="$work/seed.iso",if=virtio,format=raw,readonly=on \
        -nic user,model=virtio-net-pci,restrict=on,ipv6=off,hostfwd=tcp:127.0.0.1:"$port"-:22 -device virtio-rng-pci \
        -serial file:"$work/console.log" -daemonize -pidfile "$work/qemu.pid"
    connect_guest
}

connect_guest() {
    local forwards=() service
    for service in 1 2 3 4; do
        forwards+=(-L "127.0.0.1:$((port + service)):127.0.0.1:$((port + service))")
    done
    await 900 "the server's ssh" "${guest_ssh[@]}" -f -N -M -o ExitOnForwardFailure=yes "${forwards[@]}" 127.0.0.1
    guest 'systemctl is-system-running --wait >/dev/null || { systemctl --failed; false; }'
}

reboot_guest() {
    local before
    before=$(guest 'cat /proc/sys/kernel/random/boot_id')
    guest 'systemctl reboot' || true
    await 600 "the server to go down" test ! -e "$work/ssh"
    connect_guest
    [[ $(guest 'cat /proc/sys/kernel/random/boot_id') != "$before" ]]
}

stop_guest() {
    "${guest_ssh[@]}" -O exit 127.0.0.1 2>/dev/null || true
    if [[ -s $work/qemu.pid ]]; then
        kill "$(<"$work/qemu.pid")" || true
    fi
}

# Runs a command until it succeeds. Usage: await SECONDS WHAT COMMAND...
await() {
    local end=$((SECONDS + $1)) what=$2
    shift 2
    until "$@" >"$work/await.log" 2>&1; do
        if ((SECONDS > end)); then
            echo "Gave up waiting for $what: $(<"$work/await.log")" >&2
            return 1
        fi
        sleep 2
    done
}
