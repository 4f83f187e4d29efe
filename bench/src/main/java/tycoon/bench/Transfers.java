package tycoon.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.json.Json;

/** Signed, durable transfers between members. Requests are signed before the clock starts, and some receipts checked after. */
final class Transfers {
    private static final int CLIENTS = 200;
    private static final int BATCH = 100;
    private static final int RUNS = 5;
    private static final int SINGLES_A_RUN = 20_000;
    private static final int BATCHES_A_RUN = 1000;
    private static final Credits AMOUNT = Credits.parse("0.000001");

    private final Rig rig;
    private final Identity admin;
    private final List<Messenger> members = new ArrayList<>();
    private long made;

    private Transfers(Rig rig, String... options) {
        rig.serveBank(options);
        this.rig = rig;
        this.admin = rig.caller().identity();
        growTo(100);
    }

    static void beside(Report report) {
        String password = RequestId.random(Rig.RANDOM).text();
        try (Rig one = new Rig();
                Rig other = new Rig()) {
            Shell shell = new Shell(one.admin.directory(), Map.of("PGPASSWORD", password));
            one.admin.run("chmod", "o+x", one.admin.directory());
            int port = one.port + 5;
            one.onClose(() -> shell.peer("postgres", one.path("postgres"), port, "stop"));
            shell.peer("postgres", one.path("postgres"), port, "start");
            Transfers sqlite = new Transfers(one);
            Transfers postgres = new Transfers(
                    other, "--database", "postgresql://tycoon:" + password + "@127.0.0.1:" + port + "/postgres");
            for (int size : new int[] {1, BATCH}) {
                // The JVMs compile their code first.
                Samples.inTurns(size == 1 ? 6 : 1, () -> sqlite.rate(size), () -> postgres.rate(size));
                List<Samples> rates = Samples.inTurns(
                        RUNS,
                        () -> sqlite.rate(size),
                        () -> postgres.rate(size),
                        () -> shell.peer("postgres", one.path("postgres"), port, "pgbench", 4)
                                .get(0));
                for (int database = 0; database < 2; database++) {
                    int times = size == 1 ? 2 : 10;
                    report.work("Signed, durable transfers, " + size + " a request, " + CLIENTS + " clients, on "
                            + (database == 0 ? "SQLite" : "PostgreSQL"));
                    report.figure("Tycoon", rates.get(database), "a second");
                    report.target(
                            times + " times its rate",
                            report.peer("pgbench TPC-B, 16 clients", rates.get(2), "a second", rates.get(database))
                                    >= times);
                }
            }
            sqlite.requireAllInTheLedger();
            postgres.requireAllInTheLedger();
        }
    }

    static void growth(Report report) {
        try (Rig rig = new Rig()) {
            Transfers bank = new Transfers(rig);
            for (int scale : new int[] {1, 10}) {
                bank.growTo(100 * scale);
                while (bank.made < 120_000L * scale) {
                    bank.rate(bank.made < 120_000 ? 1 : BATCH);
                }
                report.work(
                        "The bank on SQLite with " + bank.members.size() + " accounts and " + bank.made + " entries");
                report.figure("Transfers, one a request", Samples.of(3, () -> bank.rate(1)), "a second");
                BankClient client = rig.bank();
                report.figure(
                        "A page of history",
                        Samples.of(201, () -> 1000 * Samples.seconds(() -> client.history(Optional.empty(), 20))),
                        "ms");
                report.figure("Resident", Samples.of(rig.footprint("bank").residentMegabytes()), "MB");
                report.figure("Live heap", Samples.of(rig.footprint("bank").heapMegabytes()), "MB");
                report.figure(
                        "On disk",
                        Samples.of((double)
                                        rig.path("market/bank/bank.db").toFile().length()
                                / bank.made),
                        "bytes an entry");
            }
        }
    }

    private void growTo(int accounts) {
        members.addAll(IntStream.range(members.size(), accounts)
                .parallel()
                .mapToObj(number -> "user" + number)
                .map(name -> Caller.of(Identity.load(rig.enrol(name, new Name(name), Role.USER))
                                .orElseThrow())
                        .messenger())
                .toList());
    }

    /** Transfers a second, over one run. */
    private double rate(int size) {
        int count = size == 1 ? SINGLES_A_RUN : BATCHES_A_RUN;
        List<byte[]> requests = IntStream.range(0, count)
                .parallel()
                .mapToObj(number -> request(number % members.size(), size))
                .toList();
        Queue<byte[]> kept = new ConcurrentLinkedQueue<>();
        double seconds = Wire.each(admin.bank().endpoint(), CLIENTS, count, (wire, number) -> {
            byte[] answer = wire.post(requests.get(number));
            if (number % (count / 10) == 0) {
                kept.add(answer);
            }
        });
        for (byte[] answer : kept) {
            List<Receipt> receipts = size == 1
                    ? List.of(Json.read(answer, Receipt.class))
                    : Json.read(answer, BankApi.Receipts.class).receipts();
            Shell.require(
                    receipts.size() == size
                            && admin.trust()
                                    .entry(receipts.get(size - 1))
                                    .amount()
                                    .equals(AMOUNT),
                    "a receipt is wrong");
        }
        made += (long) count * size;
        return count * size / seconds;
    }

    private byte[] request(int payer, int size) {
        List<BankApi.Payment> payments = ThreadLocalRandom.current()
                .ints(size, 1, members.size())
                .mapToObj(step -> new BankApi.Payment(
                        members.get((payer + step) % members.size()).name(), AMOUNT, Optional.empty()))
                .toList();
        return size == 1
                ? Wire.request(
                        BankApi.TRANSFER, members.get(payer).sign(admin.bank(), BankApi.TRANSFER, payments.get(0)))
                : Wire.request(
                        BankApi.TRANSFERS,
                        members.get(payer).sign(admin.bank(), BankApi.TRANSFERS, new BankApi.NewTransfers(payments)));
    }

    private void requireAllInTheLedger() {
        RequestId id = RequestId.random(Rig.RANDOM);
        CustodyApi.AuditReport audit = Stream.generate(() -> rig.bank().audit(id))
                .filter(CustodyApi.AuditReport::finished)
                .findFirst()
                .orElseThrow();
        Shell.require(
                audit.fault().isEmpty() && audit.entries() == made + members.size(),
                "after " + made + " transfers the audit says " + audit);
    }
}
