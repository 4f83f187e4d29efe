# shellcheck shell=bash
# shellcheck disable=SC2016 # What is in single quotes is for another shell, or for jq.
# What is checked on the emulated server. Each check starts from where the one before it ended.
: "${work:?}" "${services:?}"

the_server_is_as_debian_ships_it() {
    expect "the cgroup file system" "$(guest 'stat -f -c %T /sys/fs/cgroup')" cgroup2fs
    guest 'cloud-init status | grep -q done; grep -q "^libvirtd (enforce)" /sys/kernel/security/apparmor/profiles'
    echo "RESULT $(guest '. /etc/os-release; echo "$PRETTY_NAME, Linux $(uname -r), $(systemctl --version | sed -n 1p), $(libvirtd --version)"')"
}

installing_starts_nothing() {
    tar -C "$work" -c packages upgrade | guest 'tar -x --no-same-owner'
    guest 'dpkg -i packages/*.deb >/dev/null; test -s /usr/share/tycoon/tycoon.jsa'
    expect "the units' state" "$(guest "systemctl show --value -p ActiveState -p UnitFileState $services" | sort -u | xargs)" \
        "disabled inactive"
    guest 'tycoon doctor >/dev/null; qsub --help | grep "tycoon qsub" >/dev/null'
}

the_units_are_sound_and_hardened() {
    local service
    expect "systemd-analyze's complaints" "$(guest 'systemd-analyze verify --man=no /lib/systemd/system/tycoon-* 2>&1')" ""
    for service in $services; do
        expect_between "exposure of $service, of 10" "$(guest "systemd-analyze security $service" | sed -nE 's/.*Overall.*: ([0-9.]+).*/\1/p')" \
            0 "$([[ $service == tycoon-auctioneer ]] && echo 9 || echo 2)"
    done
}

the_services_run_from_their_units() {
    start_services
    expect "their users" "$(guest 'ps -o user:20= -C java | sort | xargs')" "root tycoon-bank tycoon-broker tycoon-sls"
}

tenants_get_vms_with_ssh_and_a_network() {
    local user
    for user in red blue; do
        as $user join "$(as admin admin invite $user --credits 10000)"
        as $user create-account host0 100 --steady --interval 100000
        expect "$user's file" "$(in_vm $user "echo $user >kept; cat kept")" $user
        has_network $user
    done
    expect "the system libvirtd's containers" "$(guest 'virsh -c lxc:///system list --name | grep -c tycoon')" 2
    start_work
}

shares_follow_bids() {
    bid 30000 10000
    expect_between "red's % of the CPU at 1:3" "$(red_percent 15)" 20 30
}

# The server's kernel cannot tell when QEMU itself is kept waiting, and charges that time to whoever was running. One such
# wait can be all that the lesser tenant is due, so its use is held to a point and the weights are read as well.
shares_follow_extreme_bids() {
    bid 990000 10000
    expect_between "red's % of the CPU at 1:99" "$(red_percent 20)" 0.01 2
    expect_between "red's % of the weights at 1:99" "$(red_weight)" 0.5 2
    bid 10000 4990000
    expect_between "red's % of the CPU at 499:1" "$(red_percent 20)" 98.8 100
    expect_between "red's % of the weights at 499:1" "$(red_weight)" 99.6 99.9
}

an_outbid_vm_freezes_and_thaws() {
    bid 100000000 10000
    await 60 "red to be frozen" holds red '.state == "frozen" and .reason == "outbid"'
    expect_between "red's % of the CPU while frozen, across a daemon-reload" "$(red_percent 5 'systemctl daemon-reload')" 0 0
    bid 30000 10000
    await 60 "red to thaw" holds red '.state == "running"'
    expect_between "red's % of the CPU once thawed" "$(red_percent 10)" 20 30
}

# With the auctioneer stopped, nothing can put right what systemd resets.
limits_and_shares_outlast_a_daemon_reload() {
    local settings='grep -r . /sys/fs/cgroup/tycoon* --include={cpu.weight,cpuset.cpus,memory.high,memory.max,memory.swap.max,pids.max} | sort'
    expect_between "red's % of the CPU right after daemon-reload" "$(red_percent 10 'systemctl daemon-reload')" 20 30
    guest "systemctl stop tycoon-auctioneer; $settings >before; systemctl daemon-reload; sleep 3; $settings >after
        systemctl start tycoon-auctioneer; diff before after"
}

a_libvirtd_restart_is_ridden_out() {
    local before
    before=$(workers)
    guest 'systemctl restart libvirtd'
    bid 10000 30000
    expect_between "red's % of the CPU at 3:1, bid after libvirtd's restart" "$(red_percent 10)" 70 80
    expect "the tenants' processes" "$(workers)" "$before"
    expect "libvirtd's containers" "$(guest 'virsh -c lxc:///system list --name | grep -c tycoon')" 2
}

# Usage: outlive COMMAND_ON_THE_SERVER
outlive() {
    local before
    before=$(workers && helpers)
    guest "$1"
    expect "the tenants' processes and their helpers" "$(workers && helpers)" "$before"
    has_network red
}

an_upgrade_restarts_the_services_and_not_the_vms() {
    local started="systemctl show --value -p InvocationID $services | grep ." before
    before=$(guest "$started")
    outlive 'dpkg -i upgrade/*.deb >/dev/null'
    expect "the services that were not restarted" "$(guest "$started" | grep -cxF "$before")" 0
    expect "the units' state" "$(guest "systemctl is-active $services" | sort -u)" active
    bid 30000 10000
    expect_between "red's % of the CPU at 1:3 after the upgrade" "$(red_percent 10)" 20 30
}

memory_goes_back_to_its_owner() {
    local start
    stop_work
    take_memory red 400
    await 120 "red to borrow" in_vm red 'test -e got'
    start=$SECONDS
    take_memory blue 200
    await 180 "blue to get its memory" in_vm blue 'test -e got'
    echo "RESULT seconds until blue had its memory, with a grace of 20: $((SECONDS - start))"
    holds red '.vm.kills == 1' >/dev/null
    holds blue '.vm.kills == 0' >/dev/null
    expect "the kernel's own kills" "$(guest 'grep oom_kill /proc/vmstat')" "oom_kill 0"
    in_vm blue 'pkill -x perl'
}

a_batch_job_runs() {
    local job
    job=$(as blue submit --budget 10 --wait -- sh -c 'echo $((6 * 7))' | sed -n 1p)
    expect "the job's output" "$(as blue logs "$job")" 42
}

# What each of the two has in the bank, and what it has put into its account: spent or not.
books() {
    local user
    for user in red blue; do
        as $user balance --json | jq -r .available
        as $user status host0 --json | jq '[.[0] | .cpu, .memory, .disk | .balance, .spent | tonumber] | add * 1e6 | round'
    done
}

all_is_intact_after_a_reboot() {
    local before user
    await 120 "the job's change" eval 'as blue jobs --json | jq -e "all(.refunded != \"0\")"'
    before=$(books)
    in_vm red 'echo unsynced >late'
    reboot_guest
    for user in red blue; do
        await 300 "$user's VM" in_vm $user true
        expect "$user's file" "$(in_vm $user 'cat kept')" $user
    done
    expect "the file written last" "$(in_vm red 'cat late')" unsynced
    expect "the balances" "$(books)" "$before"
    as admin admin audit
}

a_qemu_machine_runs_under_apparmor() {
    ops/images/small "$work/small.qcow2"
    guest 'mkdir -p /srv/images; cat >/srv/images/small.qcow2' <"$work/small.qcow2"
    guest '{ tycoon doctor --kind qemu 2>&1 || true; } | grep -F "sudo chmod o+x /var/lib/libvirt/qemu"
        chmod o+x /var/lib/libvirt/qemu; tycoon doctor --kind qemu >/dev/null'
    reconfigure '1i kinds = ["lxc", "qemu"]
        s/512M/1536M/; $a [qemu]\nmemory = "512M"\n[images]\nsmall = "/srv/images/small.qcow2"'
    as green join "$(as admin admin invite green --credits 1000)"
    await 120 "the host to be listed" is_listed
    as green create-account host0 100 --steady --interval 100000 --kind qemu --image small
    expect "its boot disk" "$(in_vm green 'ls /dev/vda')" /dev/vda
    guest 'grep -q "^libvirt-.*(enforce)" /proc/$(pgrep -f "^/usr/bin/qemu-system.*guest=tycoon")/attr/current'
    as green delete-account host0
}

a_libvirtd_of_its_own_serves_too() {
    local user
    guest 'systemctl stop tycoon-auctioneer; tycoon down --dir /var/lib/tycoon/auctioneer
        systemctl -q mask --runtime --now libvirtd{,-ro,-admin}.socket libvirtd.service; systemctl start tycoon-auctioneer'
    for user in red blue; do
        await 300 "$user's VM" in_vm $user true
    done
    guest 'pgrep -f "^libvirtd --config /run/tycoon" >/dev/null'
    start_work
    bid 30000 10000
    outlive 'systemctl restart tycoon-auctioneer'
    limits_and_shares_outlast_a_daemon_reload
    stop_work
}

removal_stops_all_and_keeps_the_data() {
    local before
    before=$(books)
    guest 'dpkg --remove tycoon-host tycoon >/dev/null'
    expect "what is left running" "$(guest 'pgrep -l "java|libvirt_lxc|slirp4netns"; grep tycoon /proc/mounts; ls /sys/fs/cgroup | grep tycoon' || true)" ""
    guest "test -e /etc/tycoon/bank.conf; test ! -e /usr/bin/qsub; mkdir saved; cp /etc/tycoon/*.conf saved
        dpkg --purge tycoon-host tycoon >/dev/null; test ! -e /etc/tycoon
        dpkg -i packages/*.deb >/dev/null; cp saved/* /etc/tycoon; systemctl start $services"
    await 300 "red's VM" in_vm red true
    expect "red's file" "$(in_vm red 'cat kept')" red
    expect "the balances" "$(books)" "$before"
    guest "grep -q memory_grace /etc/tycoon/auctioneer.toml; systemctl stop $services; tycoon down --dir /var/lib/tycoon/auctioneer"
}
