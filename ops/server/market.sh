# shellcheck shell=bash
# The market on the emulated server, as its users see it. They run the tarball's client on this machine.
: "${work:?}" "${port:?}"

services='tycoon-bank tycoon-sls tycoon-auctioneer tycoon-broker'
slow_machine='TYCOON_CONNECT_SECONDS=60 TYCOON_JAVA_OPTIONS=-XX:TieredStopAtLevel=1'

# Usage: as USER ARGUMENT...
as() {
    TYCOON_CONNECT_SECONDS=60 TYCOON_HOME=$work/users/$1 "$work/tarball/bin/tycoon" "${@:2}"
}

in_vm() {
    as "$1" ssh host0 -- "$2"
}

# Whether a jq condition holds for a user's account.
holds() {
    as "$1" status host0 --json | jq -e ".[0] | if $2 then true else ., false end"
}

# Usage: expect WHAT ACTUAL EXPECTED
expect() {
    if [[ $2 != "$3" ]]; then
        echo "$1 should be '$3', and is '$2'" >&2
        return 1
    fi
}

# Usage: expect_between WHAT ACTUAL LEAST MOST
expect_between() {
    echo "RESULT $1: $2"
    expect "whether that is from $3 to $4" "$(jq -n "$2 >= $3 and $2 <= $4")" true
}

start_services() {
    local service invite offset=0
    for service in $services; do
        guest "echo 'OPTIONS=\"--port $((port + ++offset))\"' >>/etc/tycoon/${service#*-}.conf
            printf '%s\n' $slow_machine >>/etc/tycoon/${service#*-}.conf"
    done
    guest 'systemctl -q enable --now tycoon-bank'
    as admin join "$(guest 'cat /var/lib/tycoon/bank/admin.invite')"
    guest "printf '%s\n' '[capacity]' 'cpus = \"1\"' 'memory = \"512M\"' 'disk = \"2G\"' '[market]' 'memory_grace = \"20s\"' \
        '[network]' 'allow = [\"127.0.0.1\"]' >/etc/tycoon/auctioneer.toml"
    for service in sls:sls:sls1 auctioneer:host:host0 broker:broker:broker; do
        IFS=: read -r service role name <<<"$service"
        invite=$(as admin admin invite "$name" --role "$role")
        guest "$slow_machine tycoon serve $service --invite '$invite' --join-only; systemctl -q enable --now tycoon-$service"
    done
    await 120 "the host to be listed" is_listed
}

is_listed() {
    as admin hosts | grep host0
}

# Red and blue bid 1/INTERVAL each.
bid() {
    as red set-interval host0 cpu "$1" >/dev/null
    as blue set-interval host0 cpu "$2" >/dev/null
}

# Each tenant's one busy process is named for it, so that the server's kernel can be asked about it.
start_work() {
    local user
    for user in red blue; do
        in_vm $user "perl -e '\$0 = \"work-$user\"; 1 while 1' >/dev/null 2>&1 &"
    done
}

stop_work() {
    guest 'pkill -x work-red; pkill -x work-blue'
}

workers() {
    guest 'pgrep -x work-red; pgrep -x work-blue'
}

# Prints red's percentage of the CPU time that the two get in some seconds, after running a command on the server.
red_percent() {
    # shellcheck disable=SC2016 # The server's shell expands these.
    guest 'red=/proc/$(pgrep -x work-red)/schedstat blue=/proc/$(pgrep -x work-blue)/schedstat
        '"${2:-true}"'
        read -r red0 _ <$red; read -r blue0 _ <$blue
        sleep '"$1"'
        read -r red1 _ <$red; read -r blue1 _ <$blue
        echo "$((red1 - red0)) $((blue1 - blue0))"' | awk '{ printf "%.2f\n", 100 * $1 / ($1 + $2) }'
}

red_weight() {
    guest 'cat /sys/fs/cgroup/tycoon*/*vm{1,2}.*/cpu.weight' | xargs | awk '{ printf "%.2f\n", 100 * $1 / ($1 + $2) }'
}

take_memory() {
    in_vm "$1" "rm -f got; perl -e 'vec(\$x, $2 << 20, 8) = 1; open F, \">got\"; sleep 900' >/dev/null 2>&1 &"
}

# The VMs may reach the server's loopback, where its sshd greets them.
has_network() {
    in_vm "$1" 'socat -T 10 -u TCP:192.0.0.2:22,readbytes=7 -' | grep -q SSH-2.0
}

# The processes that keep the VMs' networks, and a libvirtd that the auctioneer has started.
helpers() {
    guest 'pgrep -x "slirp4netns|nft|libvirt_lxc"; pgrep -f "^libvirtd --config /run/tycoon" || true'
}

# Usage: reconfigure SED_SCRIPT
reconfigure() {
    guest "sed -i '$1' /etc/tycoon/auctioneer.toml; systemctl restart tycoon-auctioneer"
}
