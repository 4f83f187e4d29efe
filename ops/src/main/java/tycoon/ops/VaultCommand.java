package tycoon.ops;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tycoon.bank.Backup;
import tycoon.bank.Bank;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.cli.Table;

/** A command that runs on the bank's own machine, since it handles the bank's private keys. */
abstract class VaultCommand implements Runnable {
    private final Context context;

    @Option(names = "--dir", paramLabel = "D", description = "The bank's directory (default /var/lib/tycoon/bank).")
    private Optional<Path> directory = Optional.empty();

    VaultCommand(Context context) {
        this.context = context;
    }

    /** The bank that this machine serves, or else that of {@code tycoon up}. */
    static Path existingBank() {
        Path served = ServiceKind.BANK.defaultDirectory();
        Path local = Layout.DEFAULT_DIRECTORY.resolve(ServiceKind.BANK.toString());
        return Files.notExists(served) && Files.exists(local) ? local : served;
    }

    Path defaultDirectory() {
        return existingBank();
    }

    /** Does it, and returns what to print. */
    abstract String run(Path bank, Context world);

    @Override
    public void run() {
        context.terminal()
                .result(Table.fold(
                        run(directory.orElseGet(this::defaultDirectory).toAbsolutePath(), context), 0));
    }

    @Command(
            name = "backup",
            header = "Write the whole bank to one file, while it runs.",
            description =
                    "Run it on the bank's machine. The file holds the bank's private keys, so guard it as you do the bank.",
            footerHeading = Help.EXAMPLE,
            footer = "  sudo tycoon admin backup /srv/backups/bank-monday")
    static final class Take extends VaultCommand {
        @Parameters(paramLabel = "FILE", description = "A new file.")
        private Path file;

        Take(Context context) {
            super(context);
        }

        @Override
        String run(Path bank, Context world) {
            return "Wrote the bank's keys and its ledger up to entry "
                    + Backup.take(bank, file).lastEntry() + " to " + file + ".";
        }
    }

    @Command(
            name = "restore",
            header = "Make a bank from a backup.",
            description =
                    "The backup is audited first, and the directory must hold no ledger. Whatever the bank did after the backup is void, and its receipts say so when they are checked.",
            footerHeading = Help.EXAMPLE,
            footer = "  sudo tycoon admin restore /srv/backups/bank-monday")
    static final class Restore extends VaultCommand {
        @Parameters(paramLabel = "FILE", description = "From 'tycoon admin backup'.")
        private Path file;

        @Mixin
        private DatabaseOption database;

        Restore(Context context) {
            super(context);
        }

        @Override
        Path defaultDirectory() {
            return ServiceKind.BANK.defaultDirectory();
        }

        @Override
        String run(Path bank, Context world) {
            return "Restored the ledger up to entry "
                    + Backup.restore(file, bank, database.url(), world.clock()).lastEntry() + " in " + bank
                    + ". Start the bank at its old address, and repeat any invites, revocations and grants made since the backup.";
        }
    }

    @Command(
            name = "rekey",
            header = "Give a stopped bank a new signing key.",
            description =
                    "It does not need the old key, so it serves for one that is lost or stolen too. Members learn of the new one from the bank, and old receipts still check.",
            footerHeading = Help.EXAMPLE,
            footer = "  sudo tycoon admin rekey")
    static final class Rekey extends VaultCommand {
        @Option(
                names = "--tls",
                description =
                        "Replace the TLS key too. Every member then needs an invite made with --replace; an admin gets one from 'serve bank --recover-admin'.")
        private boolean tls;

        Rekey(Context context) {
            super(context);
        }

        @Override
        String run(Path bank, Context world) {
            return "The bank's new key is " + Bank.rekey(bank, tls, world.clock(), world.random())
                    + ". Start the bank, and take a new backup.";
        }
    }
}
