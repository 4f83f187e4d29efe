package tycoon.virt;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a VM is booted with.
 *
 * @param hostname what the VM calls itself
 * @param loginKeys the OpenSSH public keys, one line each, that may log in as the VM's root
 * @param kind that of its disk, if it has one
 * @param image what a new disk is made from: for a machine a qcow2 file, and for a container a directory, a tarball, or
 *     nothing if it is to use the host's programs
 * @param maxProcesses the most processes and threads that it may have at once
 */
public record VmSpec(
        VmId id,
        Isolation kind,
        String hostname,
        List<String> loginKeys,
        Optional<Path> image,
        Allowance memory,
        Allowance disk,
        int maxProcesses) {
    /**
     * How much of a resource a VM may have.
     *
     * @param initialBytes its limit until another is set, in force before anything of the tenant's runs. An image that
     *     does not fit in a new disk's is refused; a disk that already holds more boots, and takes no more.
     * @param mostBytes the highest limit that it can be given
     */
    public record Allowance(long initialBytes, long mostBytes) {}

    public VmSpec {
        loginKeys = List.copyOf(loginKeys);
    }
}
