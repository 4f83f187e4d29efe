package tycoon.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.agent.OpenSsh;
import tycoon.agent.VmName;
import tycoon.protocol.Name;
import tycoon.protocol.client.Tunnel;

@Command(
        description =
                "Runs OpenSSH, with the VM's key as its host vouches for it, and ends with the remote command's status. As with ssh, the words of the command are joined and given to the remote shell.",
        customSynopsis = "tycoon ssh [OPTIONS] HOST [-- COMMAND...]",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon ssh host0", "  tycoon ssh host0 -- 'make -j2 > build.log'"})
final class SshCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(index = "0", paramLabel = "HOST", description = "The host that the VM is on.")
    private Name host;

    @Parameters(index = "1..*", paramLabel = "COMMAND", description = "What to run in place of a shell.")
    private List<String> command = new ArrayList<>();

    @Option(
            names = {"-t", "--tty"},
            description = "Give the command a terminal, as an editor or top needs.")
    private boolean tty;

    @Mixin
    private AccountOption account;

    SshCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        VmName vm = new VmName(host, account.name());
        try (Tunnel tunnel = context.agent().connect(vm)) {
            return new OpenSsh(context.home()).run(tunnel, vm, command, tty);
        }
    }
}
