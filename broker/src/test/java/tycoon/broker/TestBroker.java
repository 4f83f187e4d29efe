package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Jdbi;
import tycoon.agent.VmName;
import tycoon.broker.worker.Worker;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.BrokerApi.Submission;
import tycoon.protocol.broker.BrokerApi.TaskQuery;
import tycoon.protocol.broker.BrokerApi.TaskSelection;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskArray;
import tycoon.protocol.broker.TaskStatus;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.client.Transport;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;
import tycoon.security.SigningKey;
import tycoon.security.SshKey;
import tycoon.service.Authenticator;
import tycoon.service.PostgresUrl;
import tycoon.service.Storage;
import tycoon.testing.TestPostgres;

/** The real broker on a real database, among a fake bank and fake hosts, on one thread and a clock that moves by ticks. */
final class TestBroker implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(250);
    private static final SshKey LOGIN = SshKey.generate(FakeBank.RANDOM).publicKey();
    private static final Peer PEER = new Peer(new Name("broker"), FakeBank.NOWHERE);

    /** While there is one, new brokers keep their jobs in it. */
    static Optional<TestPostgres> postgres = Optional.empty();

    private Instant now = Instant.parse("2030-01-01T00:00:00Z");
    final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
    final FakeBank bank = new FakeBank(clock);
    final FakeVm.Script script = new FakeVm.Script();
    final List<FakeHost> hosts = new ArrayList<>();
    final Mishaps mishaps;
    final Identity alice = bank.member("alice", Role.USER, 1000);
    final BrokerClient client = as(alice);
    BrokerLimits limits = BrokerLimits.DEFAULT;
    Means means;

    private final Identity identity = bank.member("broker", Role.BROKER, 0);
    private final Path directory;
    final Jdbi database;
    private final Random random;
    private final Map<String, Chores.Chore> chores = new TreeMap<>();
    private final Map<String, Instant> due = new TreeMap<>();
    private Transport routes;

    /** Each number is the cores of a host. */
    TestBroker(Path directory, long seed, int... cores) {
        this.directory = directory;
        Storage storage =
                Storage.of(directory, Broker.class, postgres.map(server -> PostgresUrl.parse(server.newUrl())));
        storage.save();
        this.database = storage.open();
        this.mishaps = new Mishaps(seed);
        this.random = new Random(seed);
        IntStream.of(cores)
                .forEach(count -> hosts.add(new FakeHost("host" + hosts.size(), count, bank, clock, script)));
        start();
    }

    private void start() {
        means = new Means(
                new Store(database, clock),
                new BankClient(new Caller(identity, mishaps.around(bank.transport()), clock, random)),
                new FakeCluster(),
                new JobFiles(directory.resolve("jobs")),
                new Links(),
                limits,
                random);
        new Crew(means, (name, make) -> {
                    chores.computeIfAbsent(name, key -> make.get());
                    due.put(name, now);
                })
                .start();
        routes = new Desk(means, identity, Runnable::run)
                .routes(new Authenticator(identity.name(), identity.trust(), clock))
                .direct();
    }

    /** Forgets all but what is on disk. */
    void crash() {
        close();
        chores.clear();
        due.clear();
        start();
    }

    BrokerClient as(Identity member) {
        return new BrokerClient(new Caller(member, this::post, clock, FakeBank.RANDOM).messenger(), PEER);
    }

    BrokerClient guest() {
        return new BrokerClient(
                Messenger.guest(SigningKey.ed25519(FakeBank.RANDOM), this::post, clock, FakeBank.RANDOM), PEER);
    }

    private byte[] post(Peer peer, String path, byte[] body) {
        return routes.post(peer, path, body);
    }

    Token gift(Identity payer, String credits) {
        Payment payment = new Payment(
                identity.name(), Credits.parse(credits), Optional.empty(), Optional.of(Duration.ofMinutes(10)));
        return Token.issue(payer, PEER, bank.post(Entry.Kind.HOLD, payer.name(), payment), Optional.empty());
    }

    static JobSpec array(String tasks) {
        return job(tasks, JobSpec.Needs.USUAL, JobSpec.Faults.USUAL);
    }

    static JobSpec job(String tasks, JobSpec.Needs needs, JobSpec.Faults faults) {
        return new JobSpec(
                Optional.empty(),
                JobSpec.Program.of(List.of("work")),
                Optional.of(TaskArray.parse(tasks)),
                Optional.of(needs),
                Optional.empty(),
                Optional.of(faults));
    }

    static RequestId newId() {
        return RequestId.random(FakeBank.RANDOM);
    }

    JobId submit(JobSpec job, String budget, int deadlineSeconds) {
        return client.submit(
                        newId(), new Submission(gift(alice, budget), job, Duration.ofSeconds(deadlineSeconds), false))
                .id();
    }

    /** Without the cost of a signed request. */
    JobStatus peek(JobId job) {
        return Statuses.of(means.store().job(job), now, true);
    }

    private void tick() {
        now = now.plus(TICK);
        hosts.forEach(host -> host.run(TICK));
        try {
            for (String name : List.copyOf(due.keySet())) {
                if (!due.get(name).isAfter(now)) {
                    due.remove(name);
                    chores.get(name).step().ifPresent(wait -> due.putIfAbsent(name, now.plus(wait)));
                }
            }
            chores.keySet().retainAll(due.keySet());
        } catch (Mishaps.Crash e) {
            crash();
        }
    }

    void run(int seconds) {
        Instant end = now.plusSeconds(seconds);
        while (now.isBefore(end)) {
            tick();
        }
    }

    void jump(Duration time) {
        now = now.plus(time);
    }

    /** Runs until a job passes a test, which must be within a number of seconds. */
    JobStatus runUntil(JobId job, int seconds, Predicate<JobStatus> test) {
        Instant end = now.plusSeconds(seconds);
        while (!test.test(peek(job))) {
            assertThat(now).as(() -> Json.pretty(peek(job))).isBefore(end);
            tick();
        }
        return client.status(job);
    }

    /** Runs a job to its end, and checks that its budget is accounted for. */
    JobStatus finish(JobId job, int seconds) {
        JobStatus status = runUntil(job, seconds, found -> found.state().isOver());
        assertThat(status.spent().plus(status.refunded())).isEqualTo(status.budget());
        return status;
    }

    Credits earned() {
        return Credits.sum(
                hosts.stream().map(host -> bank.balance(host.identity.name().text())));
    }

    /** Checks that the broker has kept nothing and left nothing behind. */
    void assertClean() {
        assertThat(bank.balance("broker")).isEqualTo(Credits.ZERO);
        assertThat(bank.hasOpenHolds()).isFalse();
        assertThat(hosts).allMatch(host -> host.accounts.isEmpty());
    }

    List<TaskStatus> tasks(JobId job, TaskSelection selection) {
        return client.tasks(new TaskQuery(job, selection, Optional.empty(), Limits.MAX_ITEMS));
    }

    static Problem refusalOf(Runnable call) {
        Failure failure = catchThrowableOfType(Failure.class, call::run);
        assertThat(failure).as("a refusal").isNotNull();
        return failure.problem();
    }

    @Override
    public void close() {
        means.store().close();
    }

    private final class FakeCluster implements Cluster {
        private final Map<Name, Transport> transports = new HashMap<>();

        private FakeHost host(Name name) {
            return hosts.stream()
                    .filter(host -> host.identity.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        public List<Advertisement> live() {
            return mishaps.around(() -> hosts.stream()
                    .filter(host -> !host.down)
                    .map(FakeHost::advertisement)
                    .toList());
        }

        @Override
        public <T> T call(Name host, Function<HostClient, T> call) {
            Transport transport = transports.computeIfAbsent(
                    host, name -> mishaps.around(host(name).transport()));
            return call.apply(
                    new HostClient(new Caller(identity, transport, clock, random), new Peer(host, FakeBank.NOWHERE)));
        }

        @Override
        public SshKey loginKey() {
            return LOGIN;
        }

        @Override
        public Worker connect(VmName vm) {
            FakeHost host = host(vm.host());
            host.requireUp();
            return host.account(vm.account())
                    .vm
                    .link(effect -> mishaps.around(() -> {
                        host.requireUp();
                        if (host.account(vm.account()).isFrozen()) {
                            throw new Failure(ErrorCode.NOT_RUNNING, "the VM is frozen", "Fund it.");
                        }
                        effect.run();
                        return true;
                    }));
        }

        @Override
        public void forget(VmName vm) {
            assertThat(host(vm.host()).accounts).doesNotContainKey(vm.account());
        }
    }
}
