package tycoon.virt;

import java.util.List;

/**
 * What a VM is booted with.
 *
 * @param hostname what the VM calls itself
 * @param loginKeys the OpenSSH public keys, one line each, that may log in as the VM's root
 * @param memoryBytes the most memory that it can ever be given
 * @param diskBytes the most disk space that it can ever be given
 * @param maxProcesses the most processes and threads that it may have at once
 */
public record VmSpec(
        VmId id, String hostname, List<String> loginKeys, long memoryBytes, long diskBytes, int maxProcesses) {
    public VmSpec {
        loginKeys = List.copyOf(loginKeys);
    }
}
