package tycoon.broker;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.market.forecast.PriceWindow;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.BrokerApi.Submission;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.host.PriceHistory;
import tycoon.protocol.sls.Advertisement;

/** Asks the hosts that suit a job what a guarantee would rest on, and has the job admitted or refused. */
record Underwriter(Cluster cluster) {
    /** The best by value are asked, so that a large market does not slow a submission down. */
    private static final int MAX_ASKED = 64;

    Contract.Promise promise(Submission order, Credits budget) {
        boolean reserved = order.guarantee().orElseThrow().kind() == Guarantee.Kind.RESERVED;
        List<Advertisement> hosts = cluster.live().stream()
                .filter(host ->
                        Bidder.unfitness(order.job().needsOrUsual(), host).isEmpty()
                                && (!reserved || host.reserves().orElse(false)))
                .sorted(Comparator.comparingDouble(host -> -host.value()))
                .limit(MAX_ASKED)
                .toList();
        return reserved
                ? Admission.reserved(
                        order, budget, ask(hosts, (host, client) -> new Admission.Vacancy(host, client.vacancy())))
                : Admission.statistical(
                        order,
                        budget,
                        ask(
                                hosts,
                                (host, client) -> new Admission.History(
                                        host,
                                        client.prices(
                                                new PriceHistory.Query(Resource.CPU, List.of(PriceWindow.values()))))));
    }

    /** A host that does not answer promises nothing. */
    private <T> List<T> ask(List<Advertisement> hosts, BiFunction<Advertisement, HostClient, T> question) {
        return hosts.stream()
                .flatMap(host -> {
                    try {
                        T answer = cluster.call(host.host(), client -> question.apply(host, client));
                        return Stream.of(answer);
                    } catch (Failure silent) {
                        return Stream.empty();
                    }
                })
                .toList();
    }
}
