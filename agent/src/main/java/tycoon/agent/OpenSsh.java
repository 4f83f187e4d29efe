package tycoon.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.client.Tunnel;
import tycoon.security.PrivateFiles;

/** Tells the OpenSSH client how to log in to a profile's VMs. */
public final class OpenSsh {
    private static final String MARK = "# Added by 'tycoon ssh-config'. It must come before any Host or Match line.";

    private final Path home;
    private final SshFiles files;

    public OpenSsh(Path home) {
        this.home = home;
        this.files = new SshFiles(home);
    }

    private List<String> settings() {
        return List.of(
                "User root",
                "IdentityFile " + SshQuoting.file(files.privateKey()),
                "IdentitiesOnly yes",
                "PreferredAuthentications publickey",
                "UserKnownHostsFile " + SshQuoting.file(files.knownHosts()),
                "GlobalKnownHostsFile /dev/null",
                "StrictHostKeyChecking yes",
                "CheckHostIP no",
                "UpdateHostKeys no");
    }

    /** The configuration for every VM, with the program that runs {@code ssh-proxy}. */
    public String stanza(Path launcher) {
        // A name with a quote in it, as from a hostile git remote, would break out of the proxy's command line.
        return "Host *" + VmName.DOMAIN + " \"!*'*\"\n"
                + "    ProxyCommand env TYCOON_HOME=" + SshQuoting.shellWord(home) + " "
                + SshQuoting.shellWord(launcher) + " ssh-proxy -- '%h'\n"
                + "    " + String.join("\n    ", settings());
    }

    /**
     * Writes the stanza into the profile, and includes it at the top of a user's configuration, in place of any other
     * profile's. The rest of that file stays byte for byte, and a link to it stays a link.
     */
    public void install(Path launcher, Path userConfig) {
        SshFiles.write(
                files.config(),
                "# Written by 'tycoon ssh-config', which overwrites any change.\n" + stanza(launcher) + "\n");
        try {
            boolean exists = Files.exists(userConfig, LinkOption.NOFOLLOW_LINKS);
            Path file = exists ? editable(userConfig) : userConfig;
            // Latin-1 maps bytes to characters one to one, whatever the file's real encoding.
            String before = exists ? Files.readString(file, ISO_8859_1) : "";
            String include = new String(
                    (MARK + "\nInclude " + SshQuoting.glob(files.config()) + "\n").getBytes(UTF_8), ISO_8859_1);
            String after = include + before.replaceAll("(?md)^" + Pattern.quote(MARK) + "\r?\nInclude .*\n?", "");
            if (!after.equals(before)) {
                Set<PosixFilePermission> mode =
                        exists ? Files.getPosixFilePermissions(file) : PosixFilePermissions.fromString("rw-------");
                PrivateFiles.replace(file, after.getBytes(ISO_8859_1));
                Files.setPosixFilePermissions(file, mode);
            }
        } catch (IOException e) {
            throw Failure.ofFile("update", userConfig, e);
        }
    }

    private Path editable(Path userConfig) throws IOException {
        Path file = userConfig.toRealPath();
        if (!Files.isRegularFile(file) || !Files.isWritable(file) || Files.isSameFile(file, files.config())) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    userConfig + " is not a configuration file that can be changed",
                    "Name another with --file, or add the output of 'tycoon ssh-config --print' by hand.");
        }
        return file;
    }

    /**
     * Runs ssh on this process's standard streams, over a tunnel that is already open, and returns its status. Handing
     * the tunnel over on a loopback port saves starting a second JVM as a proxy. Anyone else who got to the port first
     * would meet only the VM's demand for a key.
     *
     * @param command for the remote shell; empty to log in
     * @param forceTerminal whether a command gets a terminal, as with {@code ssh -t}
     */
    public int run(Tunnel tunnel, VmName vm, List<String> command, boolean forceTerminal) {
        try (ServerSocket door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Process ssh = start(new ProcessBuilder(arguments(door, vm, command, forceTerminal, List.of())).inheritIO());
            Parallel.daemon(() -> Relay.serveOnce(door, tunnel.socket())).start();
            try {
                return ssh.waitFor();
            } finally {
                ssh.destroy();
            }
        } catch (IOException e) {
            throw noDoor(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure(ErrorCode.LOCAL, "the ssh session was interrupted", "Connect again.");
        }
    }

    /** Starts a command with its streams as pipes. A Ctrl-C at the terminal does not end it; the tunnel ends with it. */
    Process begin(Tunnel tunnel, VmName vm, String script, String... settings) {
        try {
            ServerSocket door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
            List<String> words = new ArrayList<>(List.of("sh", "-c", "trap '' INT; exec \"$@\"", "sh"));
            words.addAll(arguments(door, vm, List.of(script), false, List.of(settings)));
            Process ssh = start(new ProcessBuilder(words));
            Parallel.daemon(() -> Relay.serveOnceAndClose(door, tunnel.socket()))
                    .start();
            return ssh;
        } catch (IOException e) {
            throw noDoor(e);
        }
    }

    private static Failure noDoor(IOException e) {
        return new Failure(
                ErrorCode.LOCAL,
                "cannot listen on loopback for ssh: " + e.getMessage(),
                "Run 'tycoon ssh-config' and use ssh itself.");
    }

    private List<String> arguments(
            ServerSocket door, VmName vm, List<String> command, boolean forceTerminal, List<String> more) {
        List<String> arguments =
                new ArrayList<>(List.of("ssh", "-F", "/dev/null", "-p", Integer.toString(door.getLocalPort())));
        List<String> settings = new ArrayList<>(settings());
        settings.addAll(List.of(
                "HostKeyAlias " + vm,
                "BatchMode yes",
                "LogLevel ERROR",
                "RequestTTY " + (forceTerminal ? "force" : "auto")));
        settings.addAll(more);
        for (String setting : settings) {
            arguments.addAll(List.of("-o", setting));
        }
        arguments.addAll(List.of("--", door.getInetAddress().getHostAddress()));
        arguments.addAll(command);
        return arguments;
    }

    private Process start(ProcessBuilder ssh) {
        if (!Files.exists(files.privateKey())) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "the login key " + files.privateKey() + " is missing",
                    "Restore it from a backup, or from the profile that made the account.");
        }
        try {
            return ssh.start();
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "cannot run ssh: " + e.getMessage(),
                    "Install the OpenSSH client, as with 'apt install openssh-client'.");
        }
    }

    /** Serves as ssh's proxy: joins a tunnel to two streams until the tunnel ends. */
    public static void proxy(Tunnel tunnel, InputStream fromSsh, OutputStream toSsh) {
        Relay.join(tunnel.socket(), fromSsh, toSsh);
    }
}
