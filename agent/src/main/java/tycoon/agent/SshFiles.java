package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.security.PrivateFiles;
import tycoon.security.SshKey;

/** The files in the profile that OpenSSH reads. */
final class SshFiles {
    private final Path directory;
    private final Locks locks;

    SshFiles(Path home) {
        this.directory = home.toAbsolutePath().resolve("ssh");
        this.locks = new Locks(home);
    }

    Path privateKey() {
        return directory.resolve("id_ed25519");
    }

    Path knownHosts() {
        return directory.resolve("known_hosts");
    }

    Path config() {
        return directory.resolve("config");
    }

    /** The public half of the login key, which is made on first use. */
    SshKey loginKey(SecureRandom random) {
        Path publicKey = directory.resolve("id_ed25519.pub");
        try (Locks.Held lock = locks.take(Locks.SSH_FILES)) {
            if (!Files.exists(privateKey())) {
                SshKey.Pair pair = SshKey.generate(random);
                // The private half comes last, since it is what says that there is a key.
                write(publicKey, pair.publicKey() + "\n");
                write(privateKey(), pair.privatePem());
            }
            return SshKey.parse(Files.readString(publicKey));
        } catch (IOException | IllegalArgumentException e) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    publicKey + " is missing or damaged",
                    "Save the output of 'ssh-keygen -y -f " + privateKey() + "' in its place.");
        }
    }

    /** Makes a key the only one that ssh accepts from a VM. */
    void trust(VmName vm, SshKey key) {
        String line = namesOf(vm) + key;
        if (!knownLines().contains(line)) {
            replaceKey(vm, List.of(line));
        }
    }

    /** Drops the key of a VM that is gone. */
    void forget(VmName vm) {
        replaceKey(vm, List.of());
    }

    private void replaceKey(VmName vm, List<String> fresh) {
        try (Locks.Held lock = locks.take(Locks.SSH_FILES)) {
            List<String> lines = new ArrayList<>(knownLines());
            lines.removeIf(known -> known.isEmpty() || known.startsWith(namesOf(vm)));
            lines.addAll(fresh);
            write(knownHosts(), String.join("\n", lines) + "\n");
        }
    }

    private static String namesOf(VmName vm) {
        return vm.inFull() + "," + vm + " ";
    }

    private List<String> knownLines() {
        try {
            return Files.readAllLines(knownHosts(), StandardCharsets.ISO_8859_1);
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw Failure.ofFile("read", knownHosts(), e);
        }
    }

    static void write(Path file, String text) {
        try {
            PrivateFiles.replace(file, text.getBytes(UTF_8));
        } catch (IOException e) {
            throw Failure.ofFile("write", file, e);
        }
    }
}
