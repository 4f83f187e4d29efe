package tycoon.virt.libvirt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tycoon.virt.SshAccess;

/** Reaches VMs as a user does: with the OpenSSH client, a key of its own and host-key checking on. */
final class Tenant {
    private final Path home;

    record Outcome(int status, String output) {}

    Tenant(Path home) throws IOException {
        this.home = Files.createDirectories(home);
        Command.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", home.resolve("key"));
    }

    String publicKey() throws IOException {
        return Files.readString(home.resolve("key.pub")).strip();
    }

    /** Runs a command in the VM, which must succeed, and returns what it printed. */
    String ssh(SshAccess vm, String command) throws IOException, InterruptedException {
        return succeed(vm, "ssh -F config vm \"$1\"", command);
    }

    String succeed(SshAccess vm, String script, String... arguments) throws IOException, InterruptedException {
        Outcome outcome = attempt(vm, script, arguments);
        assertThat(outcome.status()).as(outcome.output()).isZero();
        return outcome.output();
    }

    /** Runs a script on the tenant's own machine, beside an ssh {@code config} in which the VM is called {@code vm}. */
    Outcome attempt(SshAccess vm, String script, String... arguments) throws IOException, InterruptedException {
        Files.writeString(home.resolve("known_hosts"), "vm " + vm.hostKey() + "\n");
        Files.writeString(
                home.resolve("config"),
                HostFiles.resource("ssh_config.txt")
                        .replace("${socket}", vm.socket().toString()));
        Path output = home.resolve("output");
        Process process = Command.prepare(
                        "sh",
                        Stream.concat(Stream.of("-ec", script, "sh"), Stream.of(arguments))
                                .toArray())
                .directory(home.toFile())
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(60, TimeUnit.SECONDS)).as(script).isTrue();
            return new Outcome(
                    process.exitValue(), Files.readString(output, UTF_8).strip());
        } finally {
            process.destroyForcibly();
        }
    }
}
