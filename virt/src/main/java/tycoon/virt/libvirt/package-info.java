/**
 * VMs as libvirt LXC containers. {@link tycoon.virt.libvirt.LibvirtHypervisor} is the only way in.
 *
 * <p>What must last is one disk image for each VM in the host's directory. What describes a running VM is under {@code
 * /run/tycoon} and in the kernel, so a new process can take over at any moment. Calls run on the caller's thread, a
 * reading may start a short chore on another (see {@code LiveVm}), and what they share is immutable or says how it is guarded.
 */
@NullMarked
package tycoon.virt.libvirt;

import org.jspecify.annotations.NullMarked;
