package tycoon.sim;

import java.time.Duration;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;

/** One user's credits, and how much of them its owner will part with. Everyone has the same income, and nobody can borrow. */
final class Purse {
    /** An income of one credit an hour. */
    private static final double NANOS_A_SECOND = 1e9 / Job.HOUR;

    /** A day's income. */
    static final Credits OPENING = Credits.of(24);

    /** An owner expects as much work to come as came in about the last day. */
    private static final double MEMORY_SECONDS = 86_400;

    private Bid account = Bid.of(OPENING, Bid.DEFAULT_INTERVAL, false);
    private Credits earned = Credits.ZERO;
    private double recentValue;
    private double updated;

    /** Pays in the income up to a time. */
    void update(double now) {
        Credits due = new Credits((long) (now * NANOS_A_SECOND));
        account = account.plus(due.minus(earned));
        earned = due;
        recentValue *= Math.exp((updated - now) / MEMORY_SECONDS);
        updated = now;
    }

    void submitted(Job job) {
        update(Math.max(updated, job.submit()));
        recentValue += job.value();
    }

    /**
     * The most credits a second that its owner would pay. The balance is divided by value among the jobs in hand and those expected,
     * and each job's part is spread over its run time.
     *
     * @param value that of the jobs in hand
     * @param valueRate the value that they would make a second if all ran
     * @param lasting the seconds for which the balance must cover the rate
     */
    double limit(double value, double valueRate, double lasting) {
        return account.balance().nanos() / 1e9 * Math.min(valueRate / (value + recentValue), 1 / lasting);
    }

    void pay(Rate charge, Duration elapsed) {
        account = account.after(charge, elapsed);
    }

    Credits spent() {
        return OPENING.plus(earned).minus(account.balance());
    }
}
