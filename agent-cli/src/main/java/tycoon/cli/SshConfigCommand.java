package tycoon.cli;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tycoon.agent.OpenSsh;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;

@Command(
        description =
                "Writes an OpenSSH stanza into your profile and includes it from ~/.ssh/config. From then on every VM of yours is HOST.tycoon, or ACCOUNT.HOST.tycoon, to any program that uses ssh. Run it again if you move Tycoon or your profile.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon ssh-config", "  rsync -a data/ host0.tycoon:data/"})
final class SshConfigCommand implements Runnable {
    private static final String LAUNCHER_PROPERTY = "tycoon.launcher";

    private final Context context;

    @Option(names = "--print", description = "Only print the stanza, and change nothing.")
    private boolean print;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "The configuration to change (default: ~/.ssh/config).")
    private Optional<Path> file = Optional.empty();

    SshConfigCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        if (print && file.isPresent()) {
            throw new BadUsage("--print changes no file, so it does not go with --file");
        }
        OpenSsh ssh = new OpenSsh(context.home());
        if (print) {
            context.terminal().verbatim(ssh.stanza(launcher()));
            return;
        }
        Name user = context.agent().identity().name();
        Path config = file.orElseGet(() -> Home.ofUser(context.environment()).resolve(".ssh/config"));
        ssh.install(launcher(), config);
        context.terminal()
                .result("With " + config + ", ssh, scp and rsync reach the VMs of " + user + " as HOST.tycoon.");
    }

    private static Path launcher() {
        String launcher = System.getProperty(LAUNCHER_PROPERTY, "");
        if (launcher.isEmpty()) {
            throw new Failure(
                    ErrorCode.LOCAL,
                    "ssh must be told where Tycoon is, and that is not known",
                    "Run this through ./tycoon, or give java -D" + LAUNCHER_PROPERTY + "=PATH.");
        }
        return Path.of(launcher);
    }
}
