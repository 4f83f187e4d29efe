package tycoon.agent;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.SlsDirectory;
import tycoon.protocol.client.Transport;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;

/** Asks the service location services which hosts are alive, and believes only what the hosts themselves signed. */
final class Discovery {
    private final Path home;
    private final Caller caller;
    private final Vetting vetting;
    private final Consumer<String> notices;
    private final Concurrency concurrency;

    Discovery(Path home, Caller caller, Consumer<String> notices, Concurrency concurrency) {
        this.concurrency = concurrency;
        this.home = home;
        this.caller = caller;
        this.vetting = new Vetting(caller.identity().trust(), caller.clock(), new HostCache(home));
        this.notices = notices;
    }

    /** Every live host, in order of name. */
    List<LiveHost> all() {
        return select(HostFilter.ANY, HostOrder.NAME, Integer.MAX_VALUE);
    }

    /** The first live hosts, in an order, that pass a filter. */
    List<LiveHost> select(HostFilter filter, HostOrder order, int limit) {
        Comparator<LiveHost> byName = Comparator.comparing(LiveHost::name);
        Comparator<LiveHost> byValue =
                Comparator.comparingDouble(host -> -host.advertisement().value());
        return search(new Wanted(List.of(), filter, order, limit)).values().stream()
                // The newest word from a host may not be the one that an SLS found to pass.
                .filter(host -> filter.admits(host.advertisement()))
                .sorted(order == HostOrder.VALUE ? byValue.thenComparing(byName) : byName)
                .limit(limit)
                .toList();
    }

    /** Those of some hosts that are alive. */
    List<LiveHost> find(List<Name> names) {
        Map<Name, LiveHost> found = search(new Wanted(names, HostFilter.ANY, HostOrder.NAME, Integer.MAX_VALUE));
        return names.stream().filter(found::containsKey).map(found::get).toList();
    }

    /** The bank is asked for its list of services only if those that are known fall short. */
    private Map<Name, LiveHost> search(Wanted wanted) {
        List<Peer> known = directory(caller.transport()).known();
        Survey survey = Survey.take(caller, known, wanted, vetting);
        List<Failure> failures = new ArrayList<>(survey.failures());
        if (!wanted.isMetBy(survey.hosts().keySet()) || !failures.isEmpty()) {
            try {
                List<Peer> listed = directory(concurrency.impatient(caller.transport(), survey.patience()))
                        .refresh();
                if (!listed.equals(known)) {
                    survey = Survey.take(caller, listed, wanted, vetting);
                    failures = survey.failures();
                }
            } catch (Failure e) {
                failures.add(e);
            }
        }
        survey.complaints().forEach(notices);
        if (survey.answered()) {
            return survey.hosts();
        }
        throw failures.isEmpty()
                ? new Failure(
                        ErrorCode.UNAVAILABLE,
                        "this market has no service location service, so no host can be found",
                        "Ask the operator to run 'tycoon serve sls'.")
                : failures.get(0);
    }

    private SlsDirectory directory(Transport transport) {
        return new SlsDirectory(
                home, new BankClient(new Caller(caller.identity(), transport, caller.clock(), caller.random())));
    }
}
