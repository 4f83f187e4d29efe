package tycoon.virt;

import java.nio.file.Path;

/**
 * The way in to a VM.
 *
 * @param socket a Unix socket with the VM's ssh server behind it; the tenant cannot make this path lead elsewhere
 * @param hostKey the server's public key as OpenSSH writes it, without a comment
 */
public record SshAccess(Path socket, String hostKey) {}
