package tycoon.agent;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import tycoon.protocol.Certificate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.SlsDirectory;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.protocol.sls.SlsClient;
import tycoon.security.Envelope;

/** Asks the service location services which hosts are alive, and believes only what the hosts themselves signed. */
final class Discovery {
    private final Caller caller;
    private final SlsDirectory services;
    private final Consumer<String> notices;

    Discovery(Path home, Caller caller, Consumer<String> notices) {
        this.caller = caller;
        this.services = new SlsDirectory(home, new BankClient(caller));
        this.notices = notices;
    }

    /** What some services said: the newest word from each host, and what went wrong. */
    private record Survey(SortedMap<Name, LiveHost> hosts, int answers, List<Failure> failures) {}

    /** Every live host, in order of name. */
    List<LiveHost> all() {
        return List.copyOf(search(Optional.empty()).values());
    }

    /** Those of some hosts that are alive. */
    List<LiveHost> find(List<Name> names) {
        Map<Name, LiveHost> found = search(Optional.of(names));
        return names.stream().filter(found::containsKey).map(found::get).toList();
    }

    /** The bank is asked for its list of services only if those that are known fall short. */
    private Map<Name, LiveHost> search(Optional<List<Name>> names) {
        List<Peer> known = services.known();
        Survey survey = survey(known, names);
        boolean complete = !survey.hosts().isEmpty() && survey.hosts().keySet().containsAll(names.orElse(List.of()));
        if (!complete || !survey.failures().isEmpty()) {
            try {
                List<Peer> listed = services.refresh();
                survey = listed.equals(known) ? survey : survey(listed, names);
            } catch (Failure e) {
                survey.failures().add(e);
            }
        }
        if (survey.answers() > 0) {
            return survey.hosts();
        }
        throw survey.failures().isEmpty()
                ? new Failure(
                        ErrorCode.UNAVAILABLE,
                        "this market has no service location service, so no host can be found",
                        "Ask the operator to run 'tycoon serve sls'.")
                : survey.failures().get(0);
    }

    private Survey survey(List<Peer> peers, Optional<List<Name>> names) {
        List<Failure> failures = Collections.synchronizedList(new ArrayList<>());
        List<List<LiveHost>> answers = Parallel.map(peers, peer -> {
            try {
                return ask(peer, names.filter(list -> list.size() <= Limits.MAX_ITEMS));
            } catch (Failure e) {
                failures.add(e);
                return List.of();
            }
        });
        SortedMap<Name, LiveHost> hosts = new TreeMap<>();
        BinaryOperator<LiveHost> newer = BinaryOperator.maxBy(
                Comparator.comparing(host -> host.advertisement().time()));
        answers.forEach(answer -> answer.forEach(host -> hosts.merge(host.name(), host, newer)));
        return new Survey(hosts, peers.size() - failures.size(), failures);
    }

    private List<LiveHost> ask(Peer peer, Optional<List<Name>> names) {
        SlsClient sls = new SlsClient(caller, peer);
        List<SlsApi.Listing> listings = new ArrayList<>();
        Optional<Name> after = Optional.empty();
        do {
            SlsApi.HostPage page = sls.hosts(new SlsApi.HostQuery(names, after, Limits.MAX_ITEMS));
            listings.addAll(page.hosts());
            after = page.hosts().isEmpty() ? Optional.empty() : page.next();
            // The bound ends the pages of a service that would never end them.
        } while (after.isPresent() && listings.size() <= 10 * HostSet.MAX_HOSTS);
        return listings.stream()
                .flatMap(listing -> verified(listing, peer).stream())
                .toList();
    }

    private Optional<LiveHost> verified(SlsApi.Listing listing, Peer sls) {
        try {
            Envelope signed = listing.advertisement();
            Certificate signer = Certificate.STATEMENT.verify(
                    Advertisement.STATEMENT.unverified(signed).certificate(),
                    caller.identity().bankKey());
            return Optional.of(new LiveHost(Advertisement.verify(signed, signer), signer.key(), listing.age()));
        } catch (Failure e) {
            notices.accept(
                    "Ignored a host that " + sls + " lists: " + e.problem().cause() + ".");
            return Optional.empty();
        }
    }
}
