package tycoon.bench;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import tycoon.market.Rate;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.HostOrder;
import tycoon.protocol.sls.SlsApi;
import tycoon.protocol.sls.SlsClient;
import tycoon.security.Digest;
import tycoon.security.SigningKey;
import tycoon.service.Listen;

/**
 * An SLS that holds many hosts. Each has its own key, certified with the bank's, and they share a few connections. Their
 * renewals are signed beforehand, and sent on time.
 */
final class Leases {
    private static final Duration PERIOD = Duration.ofSeconds(30);
    private static final int CONNECTIONS = 16;

    /** By the end of these, a lease that was not renewed has run out. */
    private static final int ROUNDS = 4;

    private final Rig rig;
    private final Peer sls;
    private final SigningKey bankKey;
    private final List<Messenger> hosts = new ArrayList<>();

    private Leases(Rig rig) {
        rig.serveBank();
        rig.serveSls(Map.of("TYCOON_JAVA_OPTIONS", "-Xmx1g"), "--renewals", "4000");
        this.rig = rig;
        this.sls = rig.bank().listSls().get(0);
        this.bankKey = SigningKey.fromPem(Shell.read(rig.path("market/bank/bank.key")));
    }

    static void run(Report report) {
        try (Rig rig = new Rig()) {
            Leases leases = new Leases(rig);
            leases.hold(report, 10_000, 1);
            leases.hold(report, 100_000, ROUNDS);
        }
    }

    /** A real host has a connection of its own, which is closed between its renewals. */
    static void connections(Report report) {
        try (Rig rig = new Rig()) {
            new Leases(rig).connectAfresh(report);
        }
    }

    private void hold(Report report, int count, int rounds) {
        hosts.addAll(IntStream.range(hosts.size(), count)
                .parallel()
                .mapToObj(this::host)
                .toList());
        List<byte[]> first = renewals(1);
        double joining = Wire.each(sls.endpoint(), CONNECTIONS, count, (wire, host) -> wire.post(first.get(host)));
        List<byte[]> requests = renewals(rounds);
        Footprint process = rig.footprint("sls");
        double cpuBefore = process.cpuSeconds();
        AtomicLong latestNanos = new AtomicLong();
        long start = System.nanoTime();
        CompletableFuture<Double> renewing = CompletableFuture.supplyAsync(
                () -> Wire.each(sls.endpoint(), CONNECTIONS, requests.size(), (wire, number) -> {
                    long due = start + PERIOD.toNanos() / count * number;
                    Shell.sleepUntil(due);
                    wire.post(requests.get(number));
                    latestNanos.accumulateAndGet(System.nanoTime() - due, Math::max);
                }),
                work -> new Thread(work).start());
        SlsClient client = new SlsClient(rig.caller(), sls);
        SlsApi.HostQuery best = new SlsApi.HostQuery(
                Optional.empty(),
                Optional.empty(),
                Optional.of(HostOrder.VALUE),
                Optional.empty(),
                Optional.empty(),
                100);
        List<Double> millis = new ArrayList<>();
        while (!renewing.isDone()) {
            millis.add(1000
                    * Samples.seconds(
                            () -> Shell.require(client.hosts(best).hosts().size() == 100, "the SLS listed too few")));
            Shell.sleep(Duration.ofSeconds(1));
        }
        double cpu = process.cpuSeconds() - cpuBefore;
        report.work("An SLS with " + count + " simulated hosts that renew every 30 s, for "
                + Math.round(renewing.join()) + " s");
        int lost = count - listed(client);
        report.peer("The paper's estimate", Samples.of(75_000), "hosts", Samples.of(count));
        report.figure("Lost", Samples.of(lost), "hosts");
        report.figure("The latest renewal", Samples.of(latestNanos.get() / 1e9), "s late");
        report.figure("The best 100 hosts, meanwhile", new Samples(millis), "ms");
        report.figure("The SLS's CPU", Samples.of(1e6 * cpu / requests.size()), "µs a renewal");
        report.figure("Registering them all", Samples.of(joining), "s");
        report.figure("Resident", Samples.of(process.residentMegabytes()), "MB");
        report.figure("Live heap, of 1 GB allowed", Samples.of(process.heapMegabytes()), "MB");
        report.target(
                "none lost, on time; the best in 50 ms",
                lost == 0 && latestNanos.get() < PERIOD.toNanos() && new Samples(millis).median() <= 50);
    }

    private void connectAfresh(Report report) {
        IntStream.range(0, 2000).mapToObj(this::host).forEach(hosts::add);
        Footprint process = rig.footprint("sls");
        DoubleSupplier round = () -> {
            List<byte[]> requests = renewals(1);
            double before = process.cpuSeconds();
            for (byte[] request : requests) {
                try (Wire wire = new Wire(sls.endpoint())) {
                    wire.post(request);
                }
            }
            return 1e6 * (process.cpuSeconds() - before) / requests.size();
        };
        // The hosts register, and the JVM compiles its code.
        Samples.of(3, round);
        report.work("Renewals that each come on a new connection");
        report.figure("The SLS's CPU", Samples.of(3, round), "µs a renewal");
    }

    private static int listed(SlsClient client) {
        int count = 0;
        for (Optional<SlsApi.HostQuery> query =
                        Optional.of(new SlsApi.HostQuery(Optional.empty(), Optional.empty(), Limits.MAX_ITEMS));
                query.isPresent(); ) {
            SlsApi.HostPage page = client.hosts(query.get());
            count += page.hosts().size();
            query = query.get().following(page);
        }
        return count;
    }

    private Messenger host(int number) {
        SigningKey key = SigningKey.ed25519(Rig.RANDOM);
        Certificate certificate =
                new Certificate(new Name("node" + number), Role.HOST, key.verifyingKey(), Instant.now());
        return new Messenger(
                certificate.name(),
                key,
                Certificate.STATEMENT.sign(bankKey, certificate),
                (peer, path, body) -> body,
                Clock.systemUTC(),
                new Random());
    }

    /** Each round is dated a millisecond after the last, which is all that their order takes. */
    private List<byte[]> renewals(int rounds) {
        Instant now = Instant.now();
        return IntStream.range(0, rounds * hosts.size())
                .parallel()
                .mapToObj(number -> renewal(hosts.get(number % hosts.size()), now.plusMillis(number / hosts.size())))
                .toList();
    }

    private byte[] renewal(Messenger host, Instant time) {
        Rate price = new Rate(BigDecimal.valueOf(ThreadLocalRandom.current().nextDouble()));
        Advertisement.Offer offer = new Advertisement.Offer(64, price, Rate.ZERO, Optional.of(0.5));
        Advertisement advertisement = new Advertisement(
                host.name(),
                host.certificate(),
                new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO),
                time,
                offer,
                offer,
                offer,
                Advertisement.Availability.OPEN,
                List.of());
        return Wire.request(
                SlsApi.REGISTER,
                host.sign(
                        sls,
                        SlsApi.REGISTER,
                        new SlsApi.Registration(Advertisement.STATEMENT.sign(host.key(), advertisement))));
    }
}
