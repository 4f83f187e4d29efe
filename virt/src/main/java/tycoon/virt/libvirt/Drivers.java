package tycoon.virt.libvirt;

import tycoon.virt.VmKind;

/** libvirt's drivers, one for each kind of VM, behind one daemon. Nothing is connected until it is used. */
final class Drivers implements AutoCloseable {
private final Libvirt lxc;
private final Libvirt qemu;

Drivers(Daemon daemon) {
this.lxc = new Libvirt(daemon, VmKind.LXC);
this.qemu = new Libvirt(daemon, VmKind.QEMU);
}

Libvirt of(VmKind kind) { return kind == VmKind.LXC ? lxc : qemu; }

@Override
public void close() {
lxc.close();
qemu.close();
}
}
