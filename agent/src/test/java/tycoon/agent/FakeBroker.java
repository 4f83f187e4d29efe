package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Transfers;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Envelope;

/** A broker in front of a fake market. It takes each token once, and its tasks do what the test says. */
final class FakeBroker implements Transport {
    static final Name NAME = new Name("broker");

    private record Head(RequestId id, Name sender) {}

    /** One task's latest run. */
    static final class Task {
        long attempt = 1;
        String stdout = "";
        Optional<Integer> sequence = Optional.empty();
    }

    final FakeMarket market;
    final List<Peer> listed = new ArrayList<>(List.of(new Peer(NAME, FakeMarket.endpoint(3))));
    final List<Name> owners = new ArrayList<>();
    final Map<JobId, JobStatus.State> states = new ConcurrentHashMap<>();
    final NavigableMap<Integer, Task> tasks = new TreeMap<>();
    final Deque<Runnable> atPauses = new ArrayDeque<>();
    final List<byte[]> uploads = new CopyOnWriteArrayList<>();
    volatile Runnable beforeUpload = () -> {};
    Optional<Problem> refusal = Optional.empty();
    private final Map<Long, String> spentBy = new HashMap<>();
    private final Map<Long, JobId> spentOn = new HashMap<>();
    private int ended;

    FakeBroker(Path home) {
        this.market = new FakeMarket(home, 0);
    }

    /** The jobs of a new command, whose pauses take no time. */
    Jobs jobs(Path home, Optional<Name> broker) {
        Consumer<Duration> pause = time -> {
            market.pass(time);
            Optional.ofNullable(atPauses.poll()).ifPresent(Runnable::run);
        };
        return new Jobs(
                home,
                broker,
                this,
                new SecureRandom(),
                new Retries(market, pause, market.notices::add),
                Concurrency.THREADS);
    }

    Jobs member() {
        return jobs(market.home, Optional.empty());
    }

    Task task(int index) {
        return tasks.computeIfAbsent(index, first -> new Task());
    }

    void end(int index, String lastWords) {
        task(index).stdout += lastWords;
        task(index).sequence = Optional.of(++ended);
    }

    @Override
    public byte[] post(Peer peer, String path, byte[] body) {
        boolean toBank = peer.name().equals(Name.BANK);
        if (toBank && !path.equals(BankApi.LIST_BROKERS.path())) {
            return market.post(peer, path, body);
        }
        market.requests.add(peer.name() + " " + path);
        if (market.down.contains(peer.name()) || (!toBank && !listed.contains(peer))) {
            throw new Failure(ErrorCode.UNREACHABLE, "cannot reach " + peer, "Start it.");
        }
        return market.wire.carry(peer.name(), path, () -> Json.write(serve(path, Json.read(body, Envelope.class))));
    }

    private synchronized Object serve(String path, Envelope signed) {
        Head request = Json.read(signed.payload().toArray(), Head.class);
        return switch (path) {
            case "/v1/brokers/list" -> new BankApi.BrokerList(listed);
            case "/v1/jobs/submit" -> submit(request, body(signed, BrokerApi.SUBMIT));
            case "/v1/jobs/boost" ->
                spend(request, body(signed, BrokerApi.BOOST).token(), body(signed, BrokerApi.BOOST)::job);
            case "/v1/jobs/list" ->
                new BrokerApi.Jobs(states.keySet().stream()
                        .sorted(Comparator.reverseOrder())
                        .map(this::status)
                        .filter(job -> job.owner().equals(request.sender()))
                        .toList());
            case "/v1/jobs/status" -> status(own(request, signed));
            case "/v1/jobs/cancel" -> {
                states.put(own(request, signed), JobStatus.State.CANCELLED);
                yield status(own(request, signed));
            }
            case "/v1/jobs/tasks" -> tasks(body(signed, BrokerApi.TASKS));
            case "/v1/jobs/logs" -> logs(body(signed, BrokerApi.LOGS));
            case "/v1/tokens/return" -> {
                market.bank.release(body(signed, BrokerApi.RETURN_TOKEN)
                        .receipt()
                        .unverified()
                        .number());
                yield new Empty();
            }
            default -> throw new AssertionError(path);
        };
    }

    private static <Q> Q body(Envelope signed, Operation<Q, ?> operation) {
        return Request.unverified(signed, operation.request()).body();
    }

    private JobId own(Head request, Envelope signed) {
        JobId job = body(signed, BrokerApi.STATUS).job();
        if (!states.containsKey(job) || !status(job).owner().equals(request.sender())) {
            throw new Failure(ErrorCode.NOT_FOUND, "you have no job " + job, "List them.");
        }
        return job;
    }

    private JobStatus submit(Head request, BrokerApi.Submission submission) {
        return spend(request, submission.token().orElseThrow(), () -> {
            owners.add(request.sender());
            JobId job = new JobId(owners.size());
            states.put(job, submission.hasInputs() ? JobStatus.State.STAGING : JobStatus.State.RUNNING);
            return job;
        });
    }

    private JobStatus spend(Head request, Token token, Supplier<JobId> job) {
        Entry hold = token.receipt().unverified();
        String use = request.sender() + " " + request.id();
        if (refusal.isPresent()) {
            Problem problem = refusal.get();
            refusal = Optional.empty();
            throw new Failure(problem);
        } else if (!spentBy.computeIfAbsent(hold.number(), unspent -> use).equals(use)) {
            throw new Failure(ErrorCode.TOKEN_USED, "the token has been used", "Get another.");
        }
        return status(spentOn.computeIfAbsent(hold.number(), unspent -> job.get()));
    }

    private JobStatus status(JobId job) {
        Credits budget = Credits.sum(spentOn.entrySet().stream()
                .filter(spent -> spent.getValue().equals(job))
                .map(spent ->
                        market.bank.entries.get(spent.getKey().intValue() - 1).amount()));
        return new JobStatus(
                job,
                Optional.empty(),
                owners.get((int) job.number() - 1),
                states.get(job),
                Optional.empty(),
                budget,
                Credits.ZERO,
                Credits.ZERO,
                Credits.ZERO,
                Rate.ZERO,
                new JobStatus.Counts(1, 1, 0, 0, 0, 0),
                Instant.EPOCH,
                Instant.EPOCH,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    private BrokerApi.Tasks tasks(BrokerApi.TaskQuery query) {
        int after = query.after().orElse(-1);
        boolean bySequence = query.selection() == BrokerApi.TaskSelection.ENDED;
        Stream<Map.Entry<Integer, Task>> chosen = bySequence
                ? tasks.entrySet().stream()
                        .filter(task -> task.getValue().sequence.orElse(-1) > after)
                        .sorted(Comparator.comparing(
                                task -> task.getValue().sequence.orElseThrow()))
                : tasks.tailMap(after, false).entrySet().stream()
                        .filter(task -> query.selection() == BrokerApi.TaskSelection.ALL
                                || task.getValue().sequence.isEmpty());
        return new BrokerApi.Tasks(chosen.limit(query.limit())
                .map(task -> new TaskStatus(
                        task.getKey(),
                        task.getValue().sequence.isPresent() ? TaskStatus.State.DONE : TaskStatus.State.RUNNING,
                        Optional.empty(),
                        Optional.of(task.getValue().attempt),
                        0,
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        task.getValue().sequence))
                .toList());
    }

    private BrokerApi.Logs logs(BrokerApi.LogQuery query) {
        List<BrokerApi.LogChunk> chunks = new ArrayList<>();
        int room = BrokerApi.MAX_LOG_BYTES;
        for (BrokerApi.LogPlace place : query.places()) {
            Task task = task(place.task().orElseThrow());
            int from = place.attempt().equals(Optional.of(task.attempt)) ? (int) place.stdoutOffset() : 0;
            int to = Math.min(task.stdout.length(), from + room);
            chunks.add(new BrokerApi.LogChunk(
                    Bytes.of(task.stdout.substring(from, to).getBytes(UTF_8)),
                    Bytes.of(new byte[0]),
                    new BrokerApi.LogPlace(place.task(), Optional.of(task.attempt), to, 0),
                    task.sequence.isPresent() && to == task.stdout.length()));
            room -= to - from;
            if (room == 0) {
                break;
            }
        }
        return new BrokerApi.Logs(chunks);
    }

    @Override
    public <A> A upload(Peer peer, Operation<?, A> operation, Envelope request, Transfers.Source source) {
        beforeUpload.run();
        ByteArrayOutputStream tar = new ByteArrayOutputStream();
        try {
            source.writeTo(tar);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        uploads.add(tar.toByteArray());
        JobId job = body(request, BrokerApi.UPLOAD).job();
        states.put(job, JobStatus.State.RUNNING);
        return operation.answer().cast(status(job));
    }
}
