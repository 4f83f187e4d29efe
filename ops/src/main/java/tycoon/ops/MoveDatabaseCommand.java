package tycoon.ops;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.bank.Bank;
import tycoon.broker.Broker;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.cli.Table;
import tycoon.protocol.Role;
import tycoon.protocol.client.Identity;
import tycoon.service.PostgresUrl;

@Command(
        name = "move-database",
        header = "Move a stopped bank's or broker's data to PostgreSQL.",
        description =
                "It copies the data to an empty database, compares the two, and sets the SQLite file aside. The service uses PostgreSQL from its next start.",
        footerHeading = Help.EXAMPLE,
        footer = "  sudo tycoon admin move-database postgresql://tycoon@db.example.org/tycoon")
final class MoveDatabaseCommand implements Runnable {
    private final Context context;

    @Option(names = "--dir", paramLabel = "D", description = "The service's directory (default /var/lib/tycoon/bank).")
    private Optional<Path> directory = Optional.empty();

    @Parameters(paramLabel = "URL", description = "As postgresql://USER@HOST/DATABASE.")
    private String text;

    MoveDatabaseCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        PostgresUrl url = Usage.checked(() -> PostgresUrl.parse(text));
        Path service = directory.orElseGet(VaultCommand::existingBank).toAbsolutePath();
        boolean isBroker = Identity.load(service)
                .filter(member -> member.role() == Role.BROKER)
                .isPresent();
        long rows = isBroker ? Broker.moveDatabase(service, url) : Bank.moveDatabase(service, url);
        context.terminal()
                .result(Table.fold(
                        "Moved " + rows + " rows to " + url + ", and found the copy equal. The old file is kept in "
                                + service + ", with .moved after its name. Start the "
                                + (isBroker ? "broker." : "bank."),
                        0));
    }
}
