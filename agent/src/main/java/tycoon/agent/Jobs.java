package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.client.Transport;
import tycoon.security.Digest;

/**
 * A user's batch jobs and tokens. Someone who has not joined a market is a guest, known by the key in the profile, and
 * keeps that key and those jobs on joining. Calls block, and throw {@link Failure}.
 */
public final class Jobs {
    /** How long an interrupted submission has to cancel its job. */
    private static final Duration WIND_DOWN = Duration.ofSeconds(8);

    private final Path home;
    private final Optional<Name> chosen;
    private final Transport transport;
    private final SecureRandom random;
    private final Retries retries;
    private final Optional<Agent> agent;
    private final Brokers brokers;
    private final Spending spending;
    private final CompletableFuture<Void> interrupted = new CompletableFuture<>();
    private final Semaphore idle = new Semaphore(1);

    Jobs(
            Path home,
            Optional<Name> chosen,
            Transport transport,
            SecureRandom random,
            Retries retries,
            Concurrency concurrency) {
        this.home = home;
        this.chosen = chosen;
        this.transport = transport;
        this.random = random;
        this.retries = retries;
        this.agent = Identity.load(home)
                .map(joined -> Agent.open(home, transport, retries.clock(), random, retries.notices(), concurrency));
        this.brokers = new Brokers(home, () -> member().bank().listBrokers());
        this.spending = new Spending(this::member, new TokenUses(home, retries.clock(), random), retries);
    }

    /**
     * The jobs of a profile directory, in which nobody need have joined.
     *
     * @param broker absent for the market's first by name, or for the one that a guest last used
     * @param notices takes sentences for the user that are no part of a result, from any thread
     */
    public static Jobs open(
            Path home,
            Optional<Name> broker,
            Transport transport,
            Clock clock,
            SecureRandom random,
            Consumer<String> notices) {
        return new Jobs(
                home, broker, transport, random, new Retries(clock, Retries::sleep, notices), Concurrency.THREADS);
    }

    /** The fingerprint that a token for this profile is bound to. A guest's key is made if there is none. */
    public Digest key() {
        return Identity.key(home, random).verifyingKey().fingerprint();
    }

    /** Checks that inputs can be sent, as {@link #submit} does before it pays, and returns their size in bytes. */
    public long check(List<JobInput> inputs) {
        return new InputArchive(inputs, home).bytes();
    }

    /**
     * Pays for a job and sends its inputs.
     *
     * @param report told when the job has all it needs. Until it returns, the command can be typed again without paying
     */
    public Job submit(JobOrder order, Purse purse, Consumer<JobId> report) {
        InputArchive inputs = new InputArchive(order.inputs(), home);
        BrokerLine line = purse instanceof Purse.Prepaid prepaid ? lineFor(prepaid.token()) : answeringLine();
        return submit(order, inputs, line, report, submitting -> spending.spend(purse, line, submitting));
    }

    /** The same for a job that a queue pays for. */
    public Job enqueue(JobOrder order, QueueApi.Placement place, Consumer<JobId> report) {
        InputArchive inputs = new InputArchive(order.inputs(), home);
        BrokerApi.Submission submission = order.submission(Optional.empty(), Optional.of(place));
        BrokerLine line = memberLine(chosen);
        Digest purpose = Digest.of((place + order.purpose().hex()).getBytes(UTF_8));
        return submit(
                order,
                inputs,
                line,
                report,
                submitting -> spending.request(
                        purpose, line, (broker, id) -> broker.submit(id, submission), submitting::finish));
    }

    /** The queues of the market that the user has joined. */
    public Queues queues() {
        return new Queues(memberLine(chosen), spending);
    }

    private Job submit(
            JobOrder order,
            InputArchive inputs,
            BrokerLine line,
            Consumer<JobId> report,
            Function<Submitting, JobStatus> offer) {
        Runnable accepted = () -> {
            if (agent.isEmpty()) {
                brokers.visit(line.broker());
            } else if (!line.broker()
                    .name()
                    .equals(chosen.orElseGet(() -> brokers.known(chosen).name()))) {
                retries.notices()
                        .accept("To follow this job, add --broker "
                                + line.broker().name() + ".");
            }
        };
        idle.acquireUninterruptibly();
        try {
            Submitting submitting = new Submitting(order, inputs, line, retries, accepted, report, interrupted);
            return job(offer.apply(submitting), line);
        } finally {
            idle.release();
        }
    }

    /** Makes a submission that is sending its inputs cancel its job, and waits a moment for that. For any thread. */
    public void interrupt() {
        interrupted.completeExceptionally(new Failure(ErrorCode.LOCAL, "you interrupted it", "Submit it again."));
        try {
            if (idle.tryAcquire(WIND_DOWN.toMillis(), TimeUnit.MILLISECONDS)) {
                idle.release();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The newest jobs, newest first: the user's own, or for an admin those of everyone. */
    public List<JobStatus> list(int limit, boolean everyones) {
        List<BrokerLine> lines = lines();
        NavigableMap<JobId, JobStatus> jobs = new TreeMap<>(Comparator.reverseOrder());
        list(lines.get(0), limit, everyones).forEach(job -> jobs.put(job.id(), job));
        if (lines.size() > 1 && !everyones) {
            try {
                list(lines.get(1), limit, false).forEach(job -> jobs.putIfAbsent(job.id(), job));
            } catch (Failure e) {
                retries.notices()
                        .accept("Your jobs as a guest are left out: "
                                + e.problem().cause() + ".");
            }
        }
        return jobs.values().stream().limit(limit).toList();
    }

    private static List<JobStatus> list(BrokerLine line, int limit, boolean everyones) {
        List<JobStatus> jobs = new ArrayList<>();
        while (jobs.size() < limit) {
            BrokerApi.JobQuery query = new BrokerApi.JobQuery(
                    jobs.isEmpty()
                            ? Optional.empty()
                            : Optional.of(jobs.get(jobs.size() - 1).id()),
                    Math.min(limit - jobs.size(), Limits.MAX_ITEMS),
                    everyones);
            List<JobStatus> page = line.call(broker -> broker.list(query));
            jobs.addAll(page);
            if (page.size() < query.limit()) {
                break;
            }
        }
        return jobs;
    }

    /** A job that the user may see. */
    public Job find(JobId id) {
        List<BrokerLine> lines = lines();
        try {
            return find(id, lines.get(0));
        } catch (Failure e) {
            if (lines.size() == 1 || !e.code().isVerdict()) {
                throw e;
            }
            try {
                return find(id, lines.get(1));
            } catch (Failure asGuest) {
                throw e;
            }
        }
    }

    private Job find(JobId id, BrokerLine line) {
        return job(line.call(broker -> broker.status(id)), line);
    }

    private Job job(JobStatus status, BrokerLine line) {
        return new Job(status.id(), line, spending, retries, home);
    }

    /**
     * Sets credits aside in a token.
     *
     * @param spender the fingerprint of the one key that may spend it; absent for a gift to its bearer
     * @param report until it returns, the command can be typed again and gets the same token
     */
    public void createToken(Purse.Budget budget, Optional<Digest> spender, Duration lifetime, Consumer<Token> report) {
        Peer broker = brokers.current(chosen);
        Order.Backing order = new Order.Backing(budget.amount(), lifetime, "token", spender.orElse(Digest.ZERO));
        member().charging(budget.project()).payForReceipt(order, broker.name(), receipt -> {
            report.accept(Token.issue(member().identity(), broker, receipt, spender));
            return receipt;
        });
    }

    /** Takes back the credits of the user's unused token, known by the number of its hold, and returns the hold. */
    public Entry cancelToken(long hold) {
        return cancelToken(member().receipt(hold));
    }

    /** The same, by the token's receipt. */
    public Entry cancelToken(Receipt receipt) {
        Identity payer = member().identity();
        Entry hold = payer.trust().entry(receipt);
        if (hold.kind() != Entry.Kind.HOLD || hold.expires().isEmpty()) {
            throw new Failure(
                    ErrorCode.NOT_FOUND,
                    "entry " + hold.number() + " is not a token's hold",
                    "'tycoon history' lists each with its expiry.");
        } else if (!hold.payer().equals(payer.name())) {
            throw new Failure(
                    ErrorCode.FORBIDDEN,
                    "the token was made by " + hold.payer(),
                    "Ask them to cancel it, or let it expire.");
        }
        return memberLine(Optional.of(hold.payee())).call(broker -> {
            broker.returnToken(receipt);
            return hold;
        });
    }

    /** The line for a budget, tried first so that no credits are held for a broker that is away. */
    private BrokerLine answeringLine() {
        BrokerLine line = memberLine(Optional.of(brokers.current(chosen).name()));
        list(line, 1, false);
        return line;
    }

    /** A member goes by the bank's word on where the broker is, since a token's is not signed. */
    private BrokerLine lineFor(Token token) {
        if (agent.isEmpty()) {
            return guestLine(token.broker());
        }
        try {
            member().identity().trust().entry(token.receipt());
        } catch (Failure e) {
            if (e.code() == ErrorCode.UNAVAILABLE) {
                throw e;
            }
            throw new Failure(
                    ErrorCode.BAD_TOKEN,
                    "the token is forged, altered or from another market: "
                            + e.problem().cause(),
                    "To use it as a guest of another market, set TYCOON_HOME to a new directory.");
        }
        return memberLine(Optional.of(token.broker().name()));
    }

    /** The member's line and then the guest's, or whichever there is. */
    private List<BrokerLine> lines() {
        Optional<BrokerLine> guest = brokers.visited(chosen).map(this::guestLine);
        if (agent.isPresent()) {
            return Stream.concat(Stream.of(memberLine(chosen)), guest.stream()).toList();
        }
        return List.of(guest.orElseThrow(() -> new Failure(
                ErrorCode.LOCAL,
                "you have not joined a market, and have submitted no job"
                        + chosen.map(name -> " to " + name).orElse("") + " from " + home,
                "Run 'tycoon join INVITE' or 'tycoon submit --token TOKEN', or set TYCOON_HOME to your profile.")));
    }

    private BrokerLine memberLine(Optional<Name> broker) {
        return new BrokerLine(member().messenger(), brokers.known(broker), Optional.of(brokers));
    }

    private BrokerLine guestLine(Peer broker) {
        return new BrokerLine(
                Messenger.guest(Identity.key(home, random), transport, retries.clock(), random),
                broker,
                Optional.empty());
    }

    private Agent member() {
        return agent.orElseThrow(() -> new Failure(
                ErrorCode.LOCAL,
                "you have not joined a market, so you have no credits: there is no identity in " + home,
                "Run 'tycoon join INVITE', set TYCOON_HOME to your profile, or pay with someone's --token."));
    }
}
