package tycoon.auctioneer;

import java.math.MathContext;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tycoon.market.Bid;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.host.AccountStatus;

/** Tells an owner how an account stands, and what to do about it. */
record Statuses(Name host, Clock clock) {
    AccountStatus of(Book book, Account account) {
        AccountStatus.State state = book.isUp(account) ? AccountStatus.State.RUNNING : AccountStatus.State.STARTING;
        return new AccountStatus(
                host,
                account.tenancy().name(),
                account.freeze().isPresent() ? AccountStatus.State.FROZEN : state,
                account.freeze().map(Freeze::reason),
                notices(book, account),
                Freezing.filesKeptFor(account, book.settings())
                        .map(time -> clock.instant().plus(time).truncatedTo(ChronoUnit.MINUTES)),
                account.meter().total(),
                position(book, account, Resource.CPU),
                position(book, account, Resource.MEMORY),
                position(book, account, Resource.DISK));
    }

    private static AccountStatus.Position position(Book book, Account account, Resource resource) {
        Bid bid = account.bid(resource);
        Period.Use use = book.period().of(account.vm(), resource);
        return new AccountStatus.Position(
                bid.balance(),
                bid.remainingInterval(),
                bid.isSteady(),
                bid.rate(),
                book.shares(resource).getOrDefault(account.vm(), 0.0),
                use.usage(),
                book.settings().capacity().of(resource),
                book.period().price(resource),
                use.spending(),
                account.stakes().in(resource).spent());
    }

    private List<String> notices(Book book, Account account) {
        List<String> notices = new ArrayList<>();
        obstacle(book, account)
                .ifPresent(problem -> notices.add("The VM " + problem.cause() + ". " + problem.remedy()));
        for (Resource resource : List.of(Resource.MEMORY, Resource.DISK)) {
            if (account.bid(resource).balance().isZero() && !account.isUnfunded()) {
                notices.add("The " + resource + " balance is empty, so the VM is entitled to no " + resource + ". "
                        + toFund(account, resource));
            }
        }
        return notices;
    }

    /** Why the VM takes no ssh, if it does not. The cause is a phrase to follow "the VM". */
    Optional<Problem> obstacle(Book book, Account account) {
        if (account.freeze().isPresent()) {
            return Optional.of(frozen(book, account, account.freeze().get().reason()));
        } else if (book.isUp(account)) {
            return Optional.empty();
        }
        return Optional.of(account.trouble()
                .map(trouble -> notRunning("did not start: " + trouble, "The host keeps trying; tell its operator."))
                .orElse(notRunning("is starting", "Try again in a moment.")));
    }

    private Problem frozen(Book book, Account account, AccountStatus.Reason reason) {
        return switch (reason) {
            case OUTBID ->
                notRunning(
                        "is frozen because it is outbid: it bids "
                                + hourly(account.bid(Resource.CPU).rate())
                                + " for a full CPU, under 0.1% of the "
                                + hourly(book.period().price(Resource.CPU)) + " being spent there",
                        "It thaws by itself when the host is less busy. " + toRaise(account, Resource.CPU));
            case BELOW_RESERVE -> {
                Resource resource =
                        Freezing.belowReserve(account.stakes(), book.settings()).orElse(Resource.CPU);
                yield notRunning(
                        "is frozen because its " + resource + " bid of "
                                + hourly(account.bid(resource).rate())
                                + " is below the host's reserve price of "
                                + hourly(book.settings().reservePrice(resource)),
                        account.bid(resource).balance().isZero()
                                ? toFund(account, resource)
                                : toRaise(account, resource));
            }
            case OUT_OF_CREDIT, UNKNOWN ->
                notRunning("is frozen because it has no cpu credit", toFund(account, Resource.CPU));
        };
    }

    private static Problem notRunning(String cause, String remedy) {
        return new Problem(ErrorCode.NOT_RUNNING, cause, remedy);
    }

    private String toFund(Account account, Resource resource) {
        return "Add credits with: " + command("fund", account, resource + " CREDITS INTERVAL");
    }

    private String toRaise(Account account, Resource resource) {
        return "Raise the bid with a shorter interval: " + command("set-interval", account, resource + " INTERVAL");
    }

    private String command(String verb, Account account, String arguments) {
        return "tycoon " + verb + " " + host + " " + arguments
                + option(account.tenancy().name());
    }

    /** What a command needs in order to name an account. */
    static String option(Name account) {
        return account.equals(Name.DEFAULT_ACCOUNT) ? "" : " --account " + account;
    }

    static String hourly(Rate rate) {
        return rate.perHour().round(new MathContext(3)).stripTrailingZeros().toPlainString() + " credits an hour";
    }
}
