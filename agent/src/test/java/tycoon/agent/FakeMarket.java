package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.client.Transport;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;

/** A bank, an SLS and some hosts behind a transport that can be made to fail anywhere, and the clock that they share. */
final class FakeMarket extends Clock implements Transport {
    static final Name USER = new Name("alice");
    static final Name SLS = new Name("sls");
    static final int PAGE = 500;

    /** The death of the command's process: no code of the agent's catches it. */
    static final class Crash extends Error {}

    /** Stands between the agent and the services. */
    interface Wire {
        byte[] carry(Name to, String path, Supplier<byte[]> delivery);
    }

    private record Answer(String request, Supplier<byte[]> outcome) {}

    final FakeBank bank = new FakeBank();
    final SortedMap<Name, FakeHost> hosts = new TreeMap<>();
    final Set<Name> down = ConcurrentHashMap.newKeySet();
    final List<String> requests = new CopyOnWriteArrayList<>();
    final List<String> notices = new CopyOnWriteArrayList<>();
    final Path home;
    volatile Wire wire = (to, path, delivery) -> delivery.get();

    private final Map<String, Answer> answered = new HashMap<>();
    private volatile Instant now = Instant.parse("2030-01-01T00:00:00Z");

    /** A market that the user has joined, with hosts named from host0 up. */
    FakeMarket(Path home, int hostCount) {
        this.home = home;
        for (int index = 0; index < hostCount; index++) {
            Name name = new Name("host" + index);
            hosts.put(name, new FakeHost(name, bank));
        }
        Invite invite =
                new Invite(endpoint(1), bank.key.verifyingKey().fingerprint(), USER, Role.USER, Bytes.of(new byte[16]));
        Agent.join(home, invite, this, this, new SecureRandom(), notices::add);
        requests.clear();
    }

    static Endpoint endpoint(int port) {
        return new Endpoint("127.0.0.1", port, Digest.ZERO);
    }

    /** The agent of a new command. */
    Agent agent() {
        return Agent.open(home, this, this, new SecureRandom(), notices::add);
    }

    List<HostResult<AccountStatus>> create(String where) {
        Credits one = Credits.of(1);
        return agent().createAccount(
                        HostSet.parse(where),
                        Name.DEFAULT_ACCOUNT,
                        new HostApi.OpeningBids(one, one, one, Duration.ofHours(1), false),
                        List.of());
    }

    List<HostResult<AccountStatus>> fund(String where, int credits) {
        return agent().fund(
                        HostSet.parse(where),
                        Name.DEFAULT_ACCOUNT,
                        Resource.CPU,
                        Credits.of(credits),
                        Duration.ofHours(1),
                        Optional.empty());
    }

    List<HostResult<List<AccountStatus>>> status(String where) {
        return agent().status(HostSet.parse(where), Optional.empty());
    }

    Entry transfer(int credits) {
        return agent().transfer(new BankApi.Payment(new Name("bob"), Credits.of(credits), Optional.empty()));
    }

    /** Each result as its host and its error code, or "done". */
    static <T> List<String> outcomes(List<HostResult<T>> results) {
        return results.stream()
                .map(result -> result.host() + " "
                        + (result instanceof HostResult.Failed<T> failed
                                ? failed.problem().code()
                                : "done"))
                .toList();
    }

    FakeHost host(int index) {
        return hosts.get(new Name("host" + index));
    }

    /** Carries out the requests for a path at one service, and loses their answers. */
    void loseAnswers(Name from, Operation<?, ?> operation) {
        wire = (to, path, delivery) -> {
            byte[] answer = delivery.get();
            if (to.equals(from) && path.equals(operation.path())) {
                throw new Failure(ErrorCode.NO_ANSWER, "no answer", "Try again.");
            }
            return answer;
        };
    }

    /** Throws in place of each request for a path. */
    void intercept(Operation<?, ?> operation, Runnable thrower) {
        wire = (to, path, delivery) -> {
            if (path.equals(operation.path())) {
                thrower.run();
            }
            return delivery.get();
        };
    }

    void mend() {
        wire = (to, path, delivery) -> delivery.get();
        down.clear();
        requests.clear();
        notices.clear();
    }

    void pass(Duration time) {
        now = now.plus(time);
    }

    @Override
    public byte[] post(Peer peer, String path, byte[] body) {
        requests.add(peer.name() + " " + path);
        FakeHost host = hosts.get(peer.name());
        if (down.contains(peer.name())
                || (host != null && host.port != peer.endpoint().port())) {
            throw new Failure(ErrorCode.UNREACHABLE, "cannot reach " + peer, "Start it.");
        }
        return wire.carry(peer.name(), path, () -> serve(peer.name(), path, Json.read(body, Envelope.class)));
    }

    private synchronized byte[] serve(Name to, String path, Envelope request) {
        FakeHost host = hosts.get(to);
        return switch (path) {
            case "/v1/join" ->
                once(
                        request,
                        BankApi.JOIN,
                        join -> new BankApi.Joined(
                                bank.certify(USER, Role.USER, join.key()), bank.key.verifyingKey(), Optional.empty()));
            case "/v1/sls/list" -> Json.write(new BankApi.SlsList(List.of(new Peer(SLS, endpoint(2)))));
            case "/v1/balance" -> Json.write(new BankApi.Balance(bank.available, bank.held()));
            case "/v1/grant" -> once(request, BankApi.GRANT, bank::grant);
            case "/v1/transfer" -> once(request, BankApi.TRANSFER, bank::transfer);
            case "/v1/holds/create" -> once(request, BankApi.HOLD, bank::hold);
            case "/v1/holds/list" -> once(request, BankApi.HOLD_STATES, bank::states);
            case "/v1/hosts" -> once(request, SlsApi.HOSTS, this::page);
            case "/v1/accounts/create" -> once(request, HostApi.CREATE, host::create);
            case "/v1/accounts/fund" -> once(request, HostApi.FUND, host::fund);
            case "/v1/accounts/set-interval" ->
                once(request, HostApi.SET_INTERVAL, change -> host.status(change.account()));
            case "/v1/accounts/list" -> Json.write(host.accounts());
            case "/v1/accounts/refund" -> once(request, HostApi.REFUND, host::refund);
            case "/v1/accounts/delete" -> once(request, HostApi.DELETE, host::delete);
            case "/v1/holds/return" -> once(request, HostApi.RETURN_HOLD, host::returnHold);
            default -> throw new AssertionError(path);
        };
    }

    /** Gives a repeated request its first outcome, and insists that it is an exact repeat. */
    private <Q, A> byte[] once(Envelope signed, Operation<Q, A> operation, Function<Q, A> handler) {
        Request<Q> request = Request.unverified(signed, operation.request());
        String content = new String(Json.write(request.body()), UTF_8);
        Answer first = answered.computeIfAbsent(request.recipient() + " " + request.id(), id -> {
            try {
                byte[] answer = Json.write(handler.apply(request.body()));
                return new Answer(content, () -> answer);
            } catch (Failure refusal) {
                return new Answer(content, () -> {
                    throw refusal;
                });
            }
        });
        if (!first.request().equals(content)) {
            throw new AssertionError("an id was used for both " + first.request() + " and " + content);
        }
        return first.outcome().get();
    }

    private SlsApi.HostPage page(SlsApi.HostQuery query) {
        List<FakeHost> page = hosts.values().stream()
                .filter(host -> host.listed
                        && query.names().map(names -> names.contains(host.name)).orElse(true))
                .filter(host -> query.after()
                        .map(after -> host.name.compareTo(after) > 0)
                        .orElse(true))
                .limit(PAGE)
                .toList();
        return new SlsApi.HostPage(
                page.stream().map(host -> host.listing(now)).toList(),
                page.size() == PAGE ? Optional.of(page.get(PAGE - 1).name) : Optional.empty());
    }

    @Override
    public Instant instant() {
        return now;
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return Clock.fixed(now, zone);
    }
}
