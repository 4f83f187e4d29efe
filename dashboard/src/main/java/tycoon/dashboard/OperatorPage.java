package tycoon.dashboard;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tycoon.agent.Operator;
import tycoon.protocol.Name;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;

/** The economy and the hosts' health. The bank refuses all but the first to anyone who is no admin. */
final class OperatorPage {
    private static final Duration USAGE_SPAN = Duration.ofDays(29);

    record HostHolds(Name host, int holds) {}

    record View(
            Reading<EconomyApi.Economy> economy,
            Reading<List<EconomyApi.UsageRow>> usage,
            Reading<CustodyApi.LastAudit> audit,
            Reading<List<MarketPage.Row>> hosts,
            Reading<List<HostHolds>> holds) {}

    private final Observatory observatory;
    private final Feed<EconomyApi.Economy> economy;
    private final Feed<List<EconomyApi.UsageRow>> usage;
    private final Feed<CustodyApi.LastAudit> audit;
    private final Feed<List<HostHolds>> holds;

    OperatorPage(Observatory observatory) {
        Supplier<Operator> operator = observatory.agent::operator;
        this.observatory = observatory;
        this.economy = new Feed<>(Duration.ofSeconds(3), () -> operator.get().economy());
        this.usage = new Feed<>(
                Duration.ofSeconds(15),
                () -> operator.get()
                        .usage(new EconomyApi.UsageQuery(
                                List.of(EconomyApi.Dimension.PROJECT),
                                Optional.of(observatory.clock.instant().minus(USAGE_SPAN)),
                                Optional.empty())));
        this.audit = new Feed<>(
                Duration.ofSeconds(5),
                () -> new CustodyApi.LastAudit(operator.get().lastAudit()));
        this.holds = new Feed<>(
                Duration.ofSeconds(15),
                () -> operator.get().openHolds().entrySet().stream()
                        .map(host -> new HostHolds(host.getKey(), host.getValue()))
                        .toList());
    }

    void addTo(Calls calls) {
        calls.add("operator", this::view).add("audit", this::runAudit);
    }

    private View view() {
        Stream.of(economy, usage, audit, holds, observatory.hosts).forEach(Feed::poke);
        return new View(
                economy.read(Feed.GLANCE),
                usage.read(Feed.GLANCE),
                audit.read(Feed.GLANCE),
                new MarketPage(observatory).hosts(),
                holds.read(Feed.GLANCE));
    }

    private Operator.Findings runAudit() {
        Operator.Findings findings = observatory.agent.operator().audit(progress -> {});
        audit.expire();
        return findings;
    }
}
