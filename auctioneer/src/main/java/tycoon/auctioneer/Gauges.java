package tycoon.auctioneer;

import java.util.EnumSet;
import java.util.Locale;
import java.util.function.Supplier;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.sls.Advertisement;
import tycoon.service.Vitals;

/** A host's metrics. They name no tenant, and hold no bid or balance. */
final class Gauges {
    /** Among fewer, a price is one tenant's bid, or tells each of two the other's. */
    private static final int PAYERS_FOR_A_PRICE = 3;

    private Gauges() {}

    static void register(Vitals vitals, Engine engine) {
        Supplier<Book> book = engine.market()::book;
        vitals.require("market", engine.ticks()::isSteady);
        vitals.require("hypervisor", () -> engine.enforcer().failingVms() == 0);
        vitals.gauge("tycoon.host.unenforced.vms", "VMs whose share could not be set", engine.enforcer()::failingVms);
        vitals.gauge(
                "tycoon.host.unsettled.seconds",
                "The time since the bank had heard of all charges",
                engine.settler().rounds()::secondsSince);
        vitals.gauge(
                "tycoon.host.open",
                "1 unless the host is draining or its owner is using it",
                () -> book.get().conditions().availability() == Advertisement.Availability.OPEN ? 1 : 0);
        vitals.gauge(
                "tycoon.host.memory.warnings",
                "VMs that must give memory back or lose a process",
                () -> book.get().conditions().killAt().size());
        for (AccountStatus.State state : EnumSet.complementOf(EnumSet.of(AccountStatus.State.UNKNOWN))) {
            vitals.gauge(
                    "tycoon.host.vms",
                    "VMs, by what they are doing",
                    () -> count(book.get(), state),
                    "state",
                    state.name().toLowerCase(Locale.ROOT));
        }
        for (Resource resource : Resource.values()) {
            vitals.gauge(
                    "tycoon.host.load.ratio",
                    "The part of a resource that tenants use",
                    () -> book.get().period().load(resource),
                    "resource",
                    resource.toString());
            vitals.gauge(
                    "tycoon.host.price",
                    "Credits a second that tenants pay together; NaN while only one or two do",
                    () -> price(book.get(), resource),
                    "resource",
                    resource.toString());
        }
    }

    private static long count(Book book, AccountStatus.State state) {
        return book.stream()
                .filter(account -> account.phase() != Account.Phase.CLOSING && Statuses.state(book, account) == state)
                .count();
    }

    private static double price(Book book, Resource resource) {
        Rate price = book.period().price(resource);
        long payers = book.stream()
                .filter(account ->
                        !book.period().of(account.vm(), resource).spending().isZero())
                .map(account -> account.tenancy().owner())
                .distinct()
                .count();
        return price.isZero() || payers >= PAYERS_FOR_A_PRICE ? price.toDouble() : Double.NaN;
    }
}
