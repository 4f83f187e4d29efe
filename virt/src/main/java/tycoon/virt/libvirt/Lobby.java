package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a {@link BootRoot} needs when the tenant's root came from an image, which may hold any programs or none. Init and
 * the ssh server then stay in the boot root, with the host's, and each session steps from there into the tenant's.
 */
record Lobby(Path path) {
    private static final List<String> SFTP_SERVERS =
            List.of("/usr/lib/openssh/sftp-server", "/usr/libexec/openssh/sftp-server", "/usr/lib/ssh/sftp-server");
    private static final Pattern LOADER = Pattern.compile("/usr/\\S*/ld-[^/\\s]*\\.so[.0-9]*$");

    void furnish() throws IOException {
        HostFiles.write(path.resolve("enter"), HostFiles.resource("enter.sh"), 0755);
        HostFiles.directory(path.resolve("run"), 0755);
        Files.createSymbolicLink(path.resolve(".tycoon"), Path.of("."));
        // The ssh server puts a forwarded agent's socket here.
        Files.createSymbolicLink(path.resolve("tmp"), Path.of("tenant/tmp"));

        Path etc = path.resolve("etc");
        HostFiles.write(etc.resolve("group"), HostFiles.resource("etc/group"), 0644);
        HostFiles.write(
                etc.resolve("passwd"), HostFiles.resource("etc/passwd").replace("/root:/bin/bash", "/:/enter"), 0644);
        HostFiles.write(
                path.resolve("ssh/sshd_config"),
                HostFiles.resource("sshd_config").replace("internal-sftp", "/.tycoon/lent/sftp-server"),
                0644);

        HostFiles.directory(path.resolve("lent"), 0755);
        Path loader = loader();
        Stream<Path> sftp =
                SFTP_SERVERS.stream().map(Path::of).filter(Files::isRegularFile).limit(1);
        Stream<Path> copiers = Stream.of("scp", "rsync").flatMap(name -> Command.find(Path.of("/"), name).stream());
        for (Path program : Stream.concat(sftp, copiers).toList()) {
            lend(program, loader);
        }
    }

    /** Lets a program of the host's run in the tenant's root, on the host's libraries. */
    private void lend(Path program, Path loader) throws IOException {
        String script = HostFiles.resource("lent.txt")
                .replace("${loader}", loader.toString())
                .replace("${libraries}", String.valueOf(loader.getParent()))
                .replace("${program}", program.toRealPath().toString());
        HostFiles.write(path.resolve("lent").resolve(program.getFileName()), script, 0755);
    }

    /** The dynamic loader that started this process, which lies among the system's libraries. */
    private static Path loader() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1).stream()
                .flatMap(line -> LOADER.matcher(line.replace(" (deleted)", "")).results())
                .map(match -> Path.of(match.group()))
                .findFirst()
                .orElseThrow(() -> new IOException("the machine's dynamic loader is not in /usr"));
    }
}
