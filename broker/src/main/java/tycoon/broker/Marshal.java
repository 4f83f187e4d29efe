package tycoon.broker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.sls.Advertisement;

/** Runs one queue: claims its tokens, has its slots divided, and when it is closed returns its credits. */
final class Marshal implements Chores.Chore {
    private static final Duration ROUND = Duration.ofMillis(500);

    private final Means means;
    private final Store store;
    private final long id;
    private List<Advertisement> live = List.of();

    Marshal(Means means, long id) {
        this.means = means;
        this.store = means.store();
        this.id = id;
    }

    @Override
    public Optional<Duration> step() {
        boolean busy = store.jobsOf(id).stream().anyMatch(Job::isUnderWay);
        try {
            live = busy ? means.cluster().live() : live;
        } catch (Failure unlisted) {
            // The hosts that were last heard of stand in, and each job says why it finds no more.
        }
        Queue queue = store.changeQueue(id, (before, jobs) -> {
            if (before.closing()
                    || means.bank()
                            .trust()
                            .charter()
                            .isRestoredSince(before.purse().origin())) {
                jobs.forEach(job -> Lifecycle.end(job, JobStatus.State.CANCELLED, Optional.of("its queue was closed")));
                return before.closed();
            }
            return Marshalling.plan(before, jobs, live);
        });
        Cashier cashier = new Cashier(means.bank(), "queue " + queue.name());
        for (Purse.Deposit deposit : queue.purse().unclaimed()) {
            boolean paid = cashier.claim(deposit);
            change(purse -> purse.claiming(deposit, paid));
        }
        if (queue.closing()) {
            for (Optional<Purse.Refund> next = nextRefund(); next.isPresent(); next = nextRefund()) {
                cashier.send(next.get(), made -> change(purse -> purse.afterRefund(made)));
            }
        }
        return !queue.purse().unclaimed().isEmpty()
                ? Optional.of(Duration.ZERO)
                : Optional.of(ROUND).filter(again -> busy);
    }

    private Optional<Purse.Refund> nextRefund() {
        return change(purse -> purse.refunding(means.newId())).refund();
    }

    private Purse change(UnaryOperator<Purse> change) {
        return store.changeQueue(id, (queue, jobs) -> queue.with(change.apply(queue.purse())))
                .purse();
    }
}
