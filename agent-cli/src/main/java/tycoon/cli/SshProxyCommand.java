package tycoon.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tycoon.agent.OpenSsh;
import tycoon.agent.VmName;
import tycoon.protocol.client.Tunnel;

@Command(
        description =
                "Joins its standard input and output to a VM's ssh server. 'tycoon ssh-config' tells ssh to run it.",
        footerHeading = Help.EXAMPLE,
        footer = "  tycoon ssh-proxy host0.tycoon")
final class SshProxyCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(paramLabel = "VM", description = "HOST.tycoon or ACCOUNT.HOST.tycoon.")
    private VmName vm;

    SshProxyCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        try (Tunnel tunnel = context.agent().connect(vm)) {
            OpenSsh.proxy(
                    tunnel, context.terminal().rawInput(), context.terminal().rawOutput());
            return Program.SUCCESS;
        }
    }
}
