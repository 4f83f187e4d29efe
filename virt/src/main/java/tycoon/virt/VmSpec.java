package tycoon.virt;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a VM is booted with.
 *
 * @param hostname what the VM calls itself
 * @param loginKeys the OpenSSH public keys, one line each, that may log in as the VM's root
 * @param image the directory or tarball that a new disk's root is copied from; without one the VM uses the host's
 *     programs. A disk that exists stays of the kind that it was made.
 * @param maxProcesses the most processes and threads that it may have at once
 */
public record VmSpec(
        VmId id,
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
