package tycoon.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tycoon.market.Resource;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.Sizes;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.AccountStatus.Position;
import tycoon.protocol.host.HostApi;

/** Puts an account into words. */
public final class AccountText {
    private static final int MAX_NOTICE_LENGTH = 1000;

    private AccountText() {}

    /** The host, and the account unless it is the usual one. */
    public static String title(Name host, Name account) {
        return account.equals(Name.DEFAULT_ACCOUNT) ? host.text() : host + " (" + account + ")";
    }

    /** All that its owner may wonder about. */
    static String full(AccountStatus account) {
        Table table = new Table("", ">SHARE", ">USING", ">BALANCE", "INTERVAL", ">BID/H", ">COST/H", "LASTS");
        for (Resource resource : Resource.values()) {
            Position position = account.position(resource);
            table.row(
                    resource,
                    Figures.percent(position.share()),
                    Figures.percent(position.usage()),
                    Figures.credits(position.balance()),
                    Durations.format(position.interval()) + (position.steady() ? " steady" : ""),
                    Figures.perHour(position.bid()),
                    Figures.perHour(position.spending()),
                    lasts(position));
        }
        String cores = Figures.cores(account.cpu().capacity());
        return line(
                        account,
                        state(account) + "; the host has " + cores + (cores.equals("1") ? " core, " : " cores, ")
                                + Sizes.format((long) account.memory().capacity()) + " of memory, "
                                + Sizes.format((long) account.disk().capacity()) + " of disk")
                + "\n" + table.render() + holdings(account) + notices(account);
    }

    private static String holdings(AccountStatus account) {
        AccountStatus.Vm vm = account.vm();
        return "\n" + holding(Resource.MEMORY, vm.memory())
                + (vm.minMemoryBytes() == 0 ? "" : ", minimum " + Sizes.format(vm.minMemoryBytes()))
                + (vm.kills() == 0 ? "" : ", kills " + vm.kills())
                + "\n" + holding(Resource.DISK, vm.disk())
                + vm.kind().map(kind -> ", " + kind).orElse("")
                + vm.image().map(image -> ", image " + image).orElse("");
    }

    private static String holding(Resource resource, AccountStatus.Holding holding) {
        return resource + ": " + Sizes.format(holding.usedBytes()) + " used, " + Sizes.format(holding.entitledBytes())
                + " entitled, limit " + Sizes.format(holding.limitBytes());
    }

    /** What the VM is doing, in a line. */
    static String brief(AccountStatus account) {
        return line(account, state(account)) + notices(account);
    }

    /** The memory, in a line. */
    static String memory(AccountStatus account) {
        return line(
                account,
                "entitled to " + Sizes.format(account.vm().memory().entitledBytes()) + " of memory, with "
                        + (account.vm().minMemoryBytes() == 0
                                ? "no minimum"
                                : "a minimum of " + Sizes.format(account.vm().minMemoryBytes())));
    }

    /** A new account, in a line. */
    static String opened(AccountStatus account) {
        return line(
                        account,
                        state(account) + ", with shares of "
                                + Figures.percent(account.cpu().share()) + " cpu, "
                                + Figures.percent(account.memory().share()) + " memory and "
                                + Figures.percent(account.disk().share()) + " disk")
                + notices(account);
    }

    /** One bid, in a line. */
    static String bid(AccountStatus account, Resource resource) {
        Position position = account.position(resource);
        return line(
                        account,
                        resource + " bids " + Figures.credits(position.balance()) + " over "
                                + Durations.format(position.interval()) + " (" + Figures.perHour(position.bid())
                                + " an hour, " + (position.steady() ? "steady" : "decaying") + ") for a share of "
                                + Figures.percent(position.share()))
                + notices(account);
    }

    static String returned(Name host, Name account, String what, HostApi.Refund refund) {
        return fold(title(host, account) + ": " + what + Figures.amount(refund.returned())
                + (refund.settled() ? " returned" : " will return when the host next reaches the bank"));
    }

    /** How long the credit lasts at the present use. A decaying bid slows as it is spent, so it has only a half-life. */
    public static String lasts(Position position) {
        if (position.balance().isZero()) {
            return "empty";
        }
        Optional<Duration> time = position.spending().timeToSpend(position.balance());
        if (time.isEmpty()) {
            return "not spending";
        } else if (position.steady()) {
            return Durations.format(time.get());
        }
        return "half in "
                + Durations.format(Duration.ofSeconds(Math.round(time.get().toSeconds() * Math.log(2))));
    }

    /** What the VM is doing, and why if it is frozen. */
    public static String state(AccountStatus account) {
        String state = words(account.state());
        return account.reason().isPresent()
                ? state + " (" + words(account.reason().get()) + ")"
                : state;
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String notices(AccountStatus account) {
        List<String> notices = new ArrayList<>(account.notices());
        if (account.state() == AccountStatus.State.FROZEN && notices.isEmpty()) {
            notices.add(
                    "The VM is frozen. Raise its bid with 'tycoon fund' or 'tycoon set-interval', and it thaws by itself.");
        }
        account.filesKeptUntil()
                .ifPresent(time ->
                        notices.add("Unless it is funded, its files are erased at " + Figures.time(time) + " UTC."));
        StringBuilder text = new StringBuilder();
        for (String notice : notices) {
            text.append("\n  ").append(fold(Printable.of(notice, MAX_NOTICE_LENGTH)));
        }
        return text.toString();
    }

    private static String line(AccountStatus account, String text) {
        return fold(title(account.host(), account.account()) + ": " + text);
    }

    private static String fold(String text) {
        return Table.fold(text, 2);
    }
}
