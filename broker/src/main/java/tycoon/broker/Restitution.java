package tycoon.broker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.market.Credits;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Charter;

/** After the bank is restored from a backup, pays again the change that it has forgotten. */
final class Restitution implements Chores.Chore {
    private static final Logger LOG = LoggerFactory.getLogger(Restitution.class);
    private static final Duration ROUND = Duration.ofSeconds(10);

    private final Means means;
    private int restoresMadeGood;

    Restitution(Means means) {
        this.means = means;
    }

    @Override
    public Optional<Duration> step() {
        Charter charter = means.bank().trust().charter();
        if (charter.gaps().size() != restoresMadeGood) {
            try {
                means.store()
                        .read(sql -> new JobTable(sql).recent())
                        .forEach(job -> repay(means.store().job(job), charter));
                restoresMadeGood = charter.gaps().size();
            } catch (Failure e) {
                // The credits may still be in holds that hosts have yet to release again.
                LOG.info(
                        "Could not yet repeat a refund that the bank has lost: {}",
                        e.problem().cause());
            }
        }
        return Optional.of(ROUND);
    }

    /** It goes by what the bank has on record, so that doing it again pays nothing more. */
    private void repay(Job job, Charter charter) {
        for (Purse.Deposit deposit : job.purse().deposits()) {
            if (!job.isQueued()
                    && charter.isRestoredSince(deposit.hold())
                    && !deposit.refunded().isZero()) {
                for (BankApi.HoldState token : means.bank().holdStates(List.of(deposit.hold()))) {
                    Credits owed = deposit.refunded().min(token.settled()).minus(token.refunded());
                    if (owed.exceeds(Credits.ZERO)) {
                        new Cashier(means.bank(), "job " + job.id())
                                .pay(new Purse.Refund(means.newId(), deposit.hold(), deposit.payer(), owed));
                    }
                }
            }
        }
    }
}
