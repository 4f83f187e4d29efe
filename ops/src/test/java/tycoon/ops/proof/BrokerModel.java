package tycoon.ops.proof;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tycoon.protocol.Request;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.Token;
import tycoon.protocol.json.Json;

/** Remembers what the broker said that each token was used for, and holds each job's figures to the ledger. */
final class BrokerModel implements Model {
    private static final String RETURNED = "nothing";

    private final Disk disk;
    private final Tally tally;
    private final Map<Long, String> uses = new TreeMap<>();
    private final Map<Long, JobId> bought = new TreeMap<>();
    private final Map<JobId, Optional<Instant>> cancelled = new TreeMap<>();

    BrokerModel(Disk disk, Tally tally) {
        this.disk = disk;
        this.tally = tally;
    }

    @Override
    public void acknowledged(Message request, byte[] answer) {
        request.as(BrokerApi.SUBMIT)
                .ifPresent(asked -> spent(asked, asked.body().token().orElseThrow(), answer));
        request.as(BrokerApi.BOOST).ifPresent(asked -> spent(asked, asked.body().token(), answer));
        request.as(BrokerApi.RETURN_TOKEN)
                .ifPresent(asked -> used(asked.body().receipt().unverified().number(), RETURNED));
        request.as(BrokerApi.CANCEL)
                .ifPresent(asked -> cancelled.putIfAbsent(
                        asked.body().job(), Json.read(answer, JobStatus.class).ended()));
    }

    private void spent(Request<?> request, Token token, byte[] answer) {
        long hold = token.receipt().unverified().number();
        JobId job = Json.read(answer, JobStatus.class).id();
        used(hold, "job " + job + " by " + Message.nameOf(request));
        bought.put(hold, job);
    }

    private void used(long hold, String use) {
        String first = uses.computeIfAbsent(hold, key -> use);
        Invariant.SPENT_ONCE.require(
                first.equals(use), () -> "token " + hold + " was used for " + first + " and for " + use);
    }

    @Override
    public void starting() {
        bought.forEach((hold, job) -> Invariant.ACKNOWLEDGED.require(
                tokensOf(job).contains(hold),
                () -> "the broker has forgotten that token " + hold + " paid for job " + job));
    }

    private List<Long> tokensOf(JobId job) {
        return disk.select("SELECT hold FROM tokens WHERE job = " + job, row -> row.getLong(1));
    }

    boolean hasSpent(long hold) {
        return !disk.select("SELECT hold FROM tokens WHERE job IS NOT NULL AND hold = " + hold, row -> true)
                .isEmpty();
    }

    List<Long> openJobs() {
        return disk.select("SELECT id FROM jobs WHERE open", row -> row.getLong(1));
    }

    void requireBalanced(List<JobStatus> jobs) {
        starting();
        Invariant.JOBS_BALANCE.require(openJobs().isEmpty(), () -> "the jobs " + openJobs() + " never end: " + jobs);
        for (JobStatus job : jobs) {
            List<Long> tokens = tokensOf(job.id());
            long budget = tokens.stream()
                    .mapToLong(token -> tally.hold(token).entry.amount().nanos())
                    .sum();
            long refunded = tokens.stream()
                    .map(tally::hold)
                    .mapToLong(token -> token.released + token.refunded)
                    .sum();
            long spent = tally.holds.values().stream()
                    .filter(hold -> hold.entry.origin().filter(tokens::contains).isPresent())
                    .mapToLong(hold -> hold.settled)
                    .sum();
            List<Long> figures = List.of(budget, spent, refunded);
            Invariant.JOBS_BALANCE.require(
                    budget == spent + refunded
                            && figures.equals(List.of(
                                    job.budget().nanos(),
                                    job.spent().nanos(),
                                    job.refunded().nanos())),
                    () -> "the ledger gives a budget, spent and refunded of " + figures + " for " + job);
            Invariant.ACKNOWLEDGED.require(
                    cancelled.getOrDefault(job.id(), job.ended()).equals(job.ended()),
                    () -> job + " outlived its cancellation");
        }
        Invariant.JOBS_BALANCE.require(
                tally.available(Genesis.BROKER) == 0, () -> "the broker has kept " + tally.available(Genesis.BROKER));
    }
}
