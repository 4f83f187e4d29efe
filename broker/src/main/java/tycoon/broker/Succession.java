package tycoon.broker;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.client.Identity;
import tycoon.service.Session;
import tycoon.service.Storage;

/** What a broker makes sure of before it works on data that others may have worked on. */
final class Succession {
    private Succession() {}

    /** Opens the broker's own database. A new one in place of a lost one would take used tokens again. */
    static Jdbi open(Storage storage, Identity identity) {
        boolean hasRunJobs = Files.exists(storage.directory().resolve("ssh"));
        if (hasRunJobs && !storage.isShared() && Files.notExists(storage.file())) {
            throw lost(storage, "missing");
        }
        Jdbi database = storage.open();
        if (storage.isShared()) {
            String own =
                    identity.name() + " of the market " + identity.bankKey().fingerprint();
            try (Session session = new Session(database)) {
                String found = session.inTransaction(sql -> {
                    if (hasRunJobs && !isInUse(sql)) {
                        throw lost(storage, "empty");
                    }
                    sql.execute("UPDATE tenure SET broker = ? WHERE broker = ''", own);
                    return sql.select("SELECT broker FROM tenure")
                            .mapTo(String.class)
                            .one();
                });
                if (!found.equals(own)) {
                    throw new Failure(
                            ErrorCode.LOCAL,
                            storage + " belongs to " + found,
                            "Give this broker a database of its own, or start it with --standby-for.");
                }
            }
            storage.save();
        }
        return database;
    }

    static boolean isInUse(Handle sql) {
        return sql.select("SELECT broker <> '' OR EXISTS (SELECT 1 FROM tokens) FROM tenure")
                .mapTo(Boolean.class)
                .one();
    }

    private static Failure lost(Storage storage, String how) {
        return new Failure(
                ErrorCode.LOCAL,
                "this broker has run jobs, and its database " + storage + " is " + how,
                "Restore it, or join as a new broker in another directory.");
    }

    /**
     * A broker that was only paused may wake with a spool open, and write to it or cut it short. So each spool that can
     * still grow is replaced by a copy, unless the last broker was this one.
     *
     * @param process names a place where only one process can run
     */
    static void takeFiles(Store store, JobFiles files, String process) {
        if (store.read(sql -> sql.select("SELECT process FROM tenure")
                        .mapTo(String.class)
                        .one())
                .equals(process)) {
            return;
        }
        // So that the last one, should it come back before the copies are made, does not take them for its own.
        store.write(sql -> sql.execute("UPDATE tenure SET process = ''"));
        for (Job job : store.read(sql -> new JobTable(sql).open(store.now()))) {
            job.vms().stream()
                    .map(vm -> files.spoolFile(job.id(), vm.number()))
                    .filter(Files::exists)
                    .forEach(Succession::replaceByCopy);
        }
        store.write(sql -> sql.execute("UPDATE tenure SET process = ?", process));
    }

    private static void replaceByCopy(Path spool) {
        Path draft = spool.resolveSibling(spool.getFileName() + "." + UUID.randomUUID() + ".draft");
        try {
            Disk.use("copy", spool, () -> {
                try (FileChannel copy = Disk.open(Files.copy(spool, draft))) {
                    Disk.sync(draft, copy, false);
                }
                return Files.move(draft, spool, StandardCopyOption.ATOMIC_MOVE);
            });
            Disk.syncName(spool);
        } finally {
            Disk.use("erase", draft, () -> Files.deleteIfExists(draft));
        }
    }
}
