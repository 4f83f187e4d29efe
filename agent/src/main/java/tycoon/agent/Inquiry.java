package tycoon.agent;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.client.Caller;
import tycoon.protocol.sls.SlsApi.HostPage;
import tycoon.protocol.sls.SlsApi.HostQuery;
import tycoon.protocol.sls.SlsApi.Listing;
import tycoon.protocol.sls.SlsClient;

/** Fetches and checks one SLS's pages, on a thread of its own. */
final class Inquiry {
    /** Ends the pages of a service that would never end them. */
    private static final int MAX_PAGES = 1000;

    /** The hosts that passed every check, and a sentence for each kind of fault in the rest. */
    record Answer(List<LiveHost> hosts, List<String> complaints) {}

    private final Caller caller;
    private final Peer sls;
    private final CompletableFuture<Answer> answer = new CompletableFuture<>();

    /** When the request that is on its way was sent, if one is. */
    private volatile OptionalLong askedNanos = OptionalLong.empty();

    private Inquiry(Caller caller, Peer sls) {
        this.caller = caller;
        this.sls = sls;
    }

    static Inquiry start(Caller caller, Peer sls, Wanted wanted, Vetting vetting) {
        Inquiry inquiry = new Inquiry(caller, sls);
        CompletableFuture<Answer> unused = inquiry.answer.completeAsync(
                () -> inquiry.fetch(wanted, vetting),
                task -> Parallel.daemon(task).start());
        return inquiry;
    }

    CompletableFuture<Answer> answer() {
        return answer;
    }

    /** How long the SLS has kept this waiting, counted from no earlier than a time. */
    Duration silenceSince(long nanos) {
        OptionalLong asked = askedNanos;
        long now = System.nanoTime();
        return asked.isEmpty() ? Duration.ZERO : Duration.ofNanos(Math.min(now - asked.getAsLong(), now - nanos));
    }

    /** Asks for no more pages, and says why. */
    Failure abandon() {
        answer.cancel(false);
        return new Failure(ErrorCode.NO_ANSWER, sls + " is slow to answer", "Try again later.");
    }

    private Answer fetch(Wanted wanted, Vetting vetting) {
        Map<Name, LiveHost> hosts = new HashMap<>();
        Map<String, Integer> faults = new TreeMap<>();
        Optional<HostQuery> query = Optional.of(wanted.firstQuery());
        for (int pages = 0; query.isPresent() && hosts.size() < wanted.enough() && !answer.isDone(); pages++) {
            long asked = System.nanoTime();
            askedNanos = OptionalLong.of(asked);
            HostPage page = new SlsClient(caller, sls).hosts(query.get());
            askedNanos = OptionalLong.empty();
            int before = hosts.size();
            for (Listing listing : page.hosts()) {
                try {
                    LiveHost host = vetting.vet(listing, sls.name(), wanted.filter(), asked);
                    hosts.put(host.name(), host);
                } catch (Failure e) {
                    faults.merge(e.problem().cause(), 1, Integer::sum);
                }
            }
            if (page.next().isPresent() && (hosts.size() == before || pages == MAX_PAGES)) {
                List<String> complaints = new ArrayList<>(complaints(faults));
                complaints.add("Stopped reading from " + sls + ", whose pages do not come to an end.");
                return new Answer(List.copyOf(hosts.values()), complaints);
            }
            query = following(query.get(), page);
        }
        return new Answer(List.copyOf(hosts.values()), complaints(faults));
    }

    private Optional<HostQuery> following(HostQuery query, HostPage page) {
        try {
            return query.following(page);
        } catch (IllegalArgumentException e) {
            throw new Failure(ErrorCode.NO_ANSWER, sls + " gave a page in the wrong order", "Tell the operator.");
        }
    }

    private List<String> complaints(Map<String, Integer> faults) {
        return faults.entrySet().stream()
                .map(fault -> "Ignored " + (fault.getValue() == 1 ? "a host" : fault.getValue() + " hosts") + " that "
                        + sls + " lists: " + fault.getKey() + ".")
                .toList();
    }
}
