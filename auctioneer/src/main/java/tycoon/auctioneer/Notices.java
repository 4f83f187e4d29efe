package tycoon.auctioneer;

import java.math.MathContext;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.Sizes;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.VmKind;

/** Puts into words what an owner should know about an account, and what to do about it. */
record Notices(Name host, Clock clock) {
    private static final Duration KILL_SHOWN = Duration.ofDays(1);
    private static final long FULL_BYTES = 1L << 20;

    List<String> all(Book book, Account account) {
        return Stream.of(
                        obstacle(book, account).map(problem -> "The VM " + problem.cause() + ". " + problem.remedy()),
                        drainWarning(book),
                        memoryWarning(book, account),
                        waiting(book, account),
                        account.lastKill()
                                .filter(kill -> kill.time().plus(KILL_SHOWN).isAfter(clock.instant()))
                                .map(kill -> "At " + time(kill.time()) + ": " + kill.message()),
                        Minimum.unmet(book, account)
                                .filter(problem -> book.isUp(account))
                                .map(unmet -> "Others' bids have risen: " + unmet.cause() + ". "
                                        + toRaise(account, Resource.MEMORY)),
                        diskFull(book, account),
                        empty(account, Resource.MEMORY),
                        empty(account, Resource.DISK))
                .flatMap(Optional::stream)
                .toList();
    }

    Optional<String> drainWarning(Book book) {
        return book.conditions()
                .refundsAt()
                .filter(time -> !book.conditions().isDrained(clock.instant()))
                .map(time -> host + " is being drained. At " + time(time)
                        + " your credits go back and the VM is frozen, so save your work elsewhere.");
    }

    Optional<String> memoryWarning(Book book, Account account) {
        return Optional.ofNullable(book.conditions().killAt().get(account.vm()))
                .map(time -> "The VM needs more than the "
                        + Sizes.format(book.entitled(Resource.MEMORY).getOrDefault(account.vm(), 0L))
                        + " of memory that it is entitled to, and none is free. Unless it uses less or bids more, "
                        + (account.tenancy().vmKind() == VmKind.QEMU
                                ? "it is restarted"
                                : "its largest process is killed")
                        + " at "
                        + time(time) + ". " + toRaise(account, Resource.MEMORY));
    }

    private static Optional<String> waiting(Book book, Account account) {
        return book.sample()
                .of(account.vm())
                .filter(reading -> reading.memory().stalled()
                        && !book.conditions().killAt().containsKey(account.vm()))
                .map(reading -> "A process is waiting for memory, which a borrower has at most "
                        + Durations.format(book.settings().memoryGrace()) + " to give back.");
    }

    private Optional<String> diskFull(Book book, Account account) {
        return book.sample()
                .of(account.vm())
                .filter(reading -> reading.disk().limitBytes() - reading.disk().usedBytes() < FULL_BYTES)
                .map(reading -> reading.disk().usedBytes() + FULL_BYTES
                                < book.entitled(Resource.DISK).getOrDefault(account.vm(), 0L)
                        ? "The host's disk is full, so the VM's takes no more. It gets the first space that others free."
                        : (account.tenancy().vmKind() == VmKind.QEMU
                                        ? "The disk takes no more, so the machine is paused until it does. "
                                        : "The disk takes no more. Delete files, or bid more. ")
                                + toRaise(account, Resource.DISK));
    }

    private Optional<String> empty(Account account, Resource resource) {
        return account.bid(resource).balance().isZero() && account.freeze().isEmpty()
                ? Optional.of("The " + resource + " balance is empty, so nearly all the VM's " + resource
                        + " is borrowed. " + toRaise(account, resource))
                : Optional.empty();
    }

    /** Why the VM takes no ssh, if it does not. The cause is a phrase to follow "the VM". */
    Optional<Problem> obstacle(Book book, Account account) {
        if (account.freeze().isPresent()) {
            return Optional.of(frozen(book, account, account.freeze().get().reason()));
        } else if (account.phase() == Account.Phase.STOPPED) {
            return Optional.of(notRunning(
                    "is stopped",
                    "Boot it with: tycoon start " + host
                            + option(account.tenancy().name())));
        } else if (book.takesSsh(account)) {
            return Optional.empty();
        }
        return Optional.of(account.trouble()
                .map(trouble -> notRunning("did not start: " + trouble, "The host keeps trying; tell its operator."))
                .orElse(notRunning("is starting", "Try again in a moment.")));
    }

    private Problem frozen(Book book, Account account, AccountStatus.Reason reason) {
        String because = account.phase() == Account.Phase.STOPPED ? "cannot start because " : "is frozen because ";
        return switch (reason) {
            case OUTBID ->
                notRunning(
                        because + "it is outbid: it bids "
                                + hourly(account.bid(Resource.CPU).rate()) + " for a full CPU, under 0.1% of the "
                                + hourly(book.period().price(Resource.CPU)) + " being spent there",
                        "It thaws by itself when the host is less busy. " + toRaise(account, Resource.CPU));
            case BELOW_RESERVE -> {
                Resource resource =
                        Freezing.belowReserve(account.stakes(), book.settings()).orElse(Resource.CPU);
                yield notRunning(
                        because + "its " + resource + " bid of "
                                + hourly(account.bid(resource).rate()) + " is below the host's reserve price of "
                                + hourly(book.settings().reservePrice(resource)),
                        toRaise(account, resource));
            }
            case OWNER_BUSY ->
                notRunning(
                        because + "the host's owner is using it",
                        "It pays nothing for CPU meanwhile, and thaws by itself.");
            case DRAINED ->
                notRunning(
                        because + "the host has been drained",
                        "Its files are kept. Use another host until the operator opens this one.");
            case OUT_OF_CREDIT, UNKNOWN -> {
                Resource resource = Freezing.exhausted(account).orElse(Resource.CPU);
                yield notRunning(because + "it has no " + resource + " credit", toRaise(account, resource));
            }
        };
    }

    private static Problem notRunning(String cause, String remedy) {
        return new Problem(ErrorCode.NOT_RUNNING, cause, remedy);
    }

    String lowCredit(Account account, Resource resource) {
        return "The " + resource + " balance is down to "
                + account.bid(resource).balance() + " credits. " + toFund(account, resource);
    }

    private String toRaise(Account account, Resource resource) {
        return account.bid(resource).balance().isZero()
                ? toFund(account, resource)
                : "Raise the bid with a shorter interval: tycoon set-interval " + host + " " + resource + " INTERVAL"
                        + option(account.tenancy().name());
    }

    private String toFund(Account account, Resource resource) {
        return "Add credits with: tycoon fund " + host + " " + resource + " CREDITS INTERVAL"
                + option(account.tenancy().name());
    }

    /** What a command needs in order to name an account. */
    static String option(Name account) {
        return account.equals(Name.DEFAULT_ACCOUNT) ? "" : " --account " + account;
    }

    static String hourly(Rate rate) {
        return rate.perHour().round(new MathContext(3)).stripTrailingZeros().toPlainString() + " credits an hour";
    }

    private static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replace('T', ' ').replace("Z", " UTC");
    }
}
