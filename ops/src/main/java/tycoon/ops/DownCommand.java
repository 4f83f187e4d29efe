package tycoon.ops;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;

@Command(
        description =
                "Stops a market that 'tycoon up' started, and its VMs. Accounts, balances and the VMs' files stay, and 'tycoon up' resumes"
                        + " them. Given the directory of one service, it stops that service and any VMs it has. Needs root.",
        footerHeading = Help.EXAMPLE,
        footer = "  sudo tycoon down")
final class DownCommand implements Runnable {
    private final Context context;

    @Option(names = "--dir", paramLabel = "D", description = "The market's directory (default /var/lib/tycoon/local).")
    private Path given = Layout.DEFAULT_DIRECTORY;

    DownCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        Path directory = given.toAbsolutePath().normalize();
        if (!Files.notExists(directory) && !Files.isWritable(directory)) {
            throw new Failure(ErrorCode.LOCAL, "you may not stop the market in " + directory, "Run this with sudo.");
        }
        Optional<Layout> layout = Layout.fileIn(directory).read();
        if (layout.isPresent()) {
            new LocalMarket(directory, layout.get(), context).stop();
        } else if (Files.exists(directory.resolve("tls.pem"))) {
            LocalMarket.stopService(directory);
        } else {
            throw new Failure(
                    ErrorCode.NOT_FOUND,
                    "there is no market in " + directory,
                    "Give the --dir that 'tycoon up' was given.");
        }
        context.terminal().result("Stopped. The files stay in " + directory + ".");
    }
}
