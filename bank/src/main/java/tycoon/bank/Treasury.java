package tycoon.bank;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Entry.Kind;
import tycoon.protocol.bank.Policy;

/**
 * Applies the policy once for each period that has ended. How far it has come is committed with the entries that it
 * posts, so no crash, downtime or second replica repeats or skips anything.
 */
record Treasury(Handle sql, Ledger ledger, Instant now) {
    private static final String DOCUMENT = "policy";

    /**
     * The stored policy.
     *
     * @param next the end of the first period that is not wholly applied
     * @param share what each user is paid for it; absent while hosts' earnings are being collected
     * @param after the last name that is done
     */
    record Schedule(Policy policy, Instant next, Optional<Credits> share, String after) {
        static Schedule starting(Policy policy, Instant next) {
            return new Schedule(policy, next, Optional.empty(), "");
        }

        boolean isDue(Instant now) {
            return policy.loop() != Policy.Loop.NONE && (!next.isAfter(now) || share.isPresent() || !after.isEmpty());
        }

        String memo() {
            return "period to " + next;
        }
    }

    static Schedule schedule(Handle sql) {
        return new Documents(sql).read(DOCUMENT, Schedule.class).orElse(Schedule.starting(Policy.NONE, Instant.EPOCH));
    }

    static EconomyApi.Economy describe(Schedule schedule, Function<Name, Account> accounts) {
        return new EconomyApi.Economy(
                schedule.policy(),
                Optional.of(schedule.next()).filter(next -> schedule.policy().loop() != Policy.Loop.NONE),
                Credits.ZERO.minus(accounts.apply(Name.MINT).available()),
                accounts.apply(Name.TREASURY).available());
    }

    /** Periods that have ended are applied under the old policy. The running one goes on unless the length changes. */
    EconomyApi.Economy set(Policy policy) {
        if (catchUp()) {
            throw new Failure(
                    ErrorCode.STALE, "the bank is still applying periods that have ended", "Try again in a moment.");
        }
        Schedule old = schedule(sql);
        Instant fresh = now.truncatedTo(ChronoUnit.SECONDS).plus(policy.period());
        boolean running =
                old.policy().loop() != Policy.Loop.NONE && old.policy().period().equals(policy.period());
        Schedule schedule = Schedule.starting(policy, running && old.next().isBefore(fresh) ? old.next() : fresh);
        new Documents(sql).write(DOCUMENT, schedule);
        return describe(schedule, ledger::account);
    }

    /** Does about one block's worth of what is due, and returns whether more is. */
    boolean catchUp() {
        Schedule before = schedule(sql);
        Schedule schedule = before;
        int work = 0;
        while (schedule.isDue(now) && work < Writer.FULL) {
            boolean collecting = schedule.share().isEmpty();
            Members members = new Members(sql);
            List<Members.Party> page = collecting
                    ? members.hosts(schedule.after(), Writer.FULL)
                    : members.savers(schedule.after(), schedule.next(), Writer.FULL);
            for (Members.Party party : page) {
                ledger.lapse(party.name());
                if (collecting) {
                    collect(party, schedule);
                } else {
                    pay(party, schedule);
                }
            }
            work += page.size() + 1;
            schedule = page.size() < Writer.FULL
                    ? nextStage(schedule)
                    : new Schedule(
                            schedule.policy(),
                            schedule.next(),
                            schedule.share(),
                            page.get(page.size() - 1).name().text());
        }
        if (!schedule.equals(before)) {
            new Documents(sql).write(DOCUMENT, schedule);
        }
        return schedule.isDue(now);
    }

    private Schedule nextStage(Schedule schedule) {
        return schedule.share().isEmpty()
                ? new Schedule(schedule.policy(), schedule.next(), Optional.of(share(schedule)), "")
                : Schedule.starting(
                        schedule.policy(),
                        schedule.next().plus(schedule.policy().period()));
    }

    private void collect(Members.Party host, Schedule schedule) {
        Optional<Name> owner = schedule.policy().loop() == Policy.Loop.OPEN ? Optional.of(Name.TREASURY) : host.owner();
        owner.ifPresent(name -> ledger.move(
                Kind.EARNINGS, host.name(), name, ledger.account(host.name()).available(), schedule.memo()));
    }

    /** In an open loop the mint makes up what the treasury lacks, as far as it can. */
    private Credits share(Schedule schedule) {
        long users = new Members(sql).countEarners(schedule.next());
        if (users == 0) {
            return Credits.ZERO;
        } else if (schedule.policy().loop() == Policy.Loop.CLOSED) {
            return new Credits(ledger.account(Name.TREASURY).available().nanos() / users);
        }
        Credits treasury = ledger.account(Name.TREASURY).available();
        Credits each = schedule.policy()
                .income()
                .min(new Credits(treasury.plus(ledger.unminted()).nanos() / users));
        ledger.move(
                Kind.GRANT,
                Name.MINT,
                Name.TREASURY,
                new Credits(each.nanos() * users).minus(treasury),
                schedule.memo());
        return each;
    }

    /** The tax is assessed before the income and taken after it, so holding everything does not avoid it. */
    private void pay(Members.Party saver, Schedule schedule) {
        Account before = ledger.account(saver.name());
        if (saver.earns()) {
            endow(saver.name(), schedule.policy());
            ledger.move(
                    Kind.INCOME, Name.TREASURY, saver.name(), schedule.share().orElseThrow(), schedule.memo());
        }
        schedule.policy()
                .tax()
                .ifPresent(tax -> ledger.move(
                        Kind.TAX,
                        saver.name(),
                        Name.TREASURY,
                        tax.on(before.available().plus(before.held())),
                        schedule.memo()));
    }

    /** Gives a user the starting grant, unless there is none or they have had it. */
    void endow(Name user, Policy policy) {
        if (!policy.startingGrant().isZero() && new Members(sql).markEndowed(user)) {
            ledger.move(Kind.GRANT, Name.MINT, user, policy.startingGrant(), "starting grant");
        }
    }
}
