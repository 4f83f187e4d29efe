package tycoon.virt.libvirt;

import tycoon.virt.Isolation;

/** libvirt's drivers, one for each kind of VM, behind one daemon. Nothing is connected until it is used. */
final class Drivers implements AutoCloseable {
    private final Libvirt lxc;
    private final Libvirt qemu;

    Drivers(Daemon daemon) {
        this.lxc = new Libvirt(daemon, Isolation.LXC);
        this.qemu = new Libvirt(daemon, Isolation.QEMU);
    }

    Libvirt of(Isolation kind) {
        return kind == Isolation.LXC ? lxc : qemu;
    }

    @Override
    public void close() {
        lxc.close();
        qemu.close();
    }
}
