package tycoon.agent;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.client.Caller;

/**
 * What some SLSs said when all were asked at once.
 *
 * @param hosts the newest word from each
 * @param answered whether any SLS did
 * @param complaints sentences for the user about those that misbehaved
 * @param patience how much longer another answer is worth waiting for
 */
record Survey(
        Map<Name, LiveHost> hosts,
        boolean answered,
        List<Failure> failures,
        List<String> complaints,
        Duration patience) {
    private static final Duration WITH_NO_ANSWER = Duration.ofSeconds(30);

    /** The one that answered may have just restarted, and know of few hosts. */
    private static final Duration WITH_TOO_LITTLE = Duration.ofSeconds(3);

    private static final Duration WITH_ENOUGH = Duration.ofSeconds(1);
    private static final long LOOK_MILLIS = 50;

    /** Waits for each SLS until it has finished, or has been silent for longer than the others' answers warrant. */
    static Survey take(Caller caller, List<Peer> services, Wanted wanted, Vetting vetting) {
        List<Inquiry> open = new ArrayList<>();
        services.forEach(sls -> open.add(Inquiry.start(caller, sls, wanted, vetting)));
        Map<Name, LiveHost> hosts = new HashMap<>();
        List<Failure> failures = new ArrayList<>();
        List<String> complaints = new ArrayList<>();
        Duration patience = WITH_NO_ANSWER;
        long answeredNanos = System.nanoTime();
        boolean answered = false;
        while (!open.isEmpty()) {
            awaitAny(open);
            for (Inquiry inquiry : List.copyOf(open)) {
                if (inquiry.answer().isDone()) {
                    open.remove(inquiry);
                    try {
                        Inquiry.Answer answer = Parallel.join(inquiry.answer());
                        answer.hosts().forEach(host -> hosts.merge(host.name(), host, Vetting::newer));
                        complaints.addAll(answer.complaints());
                        patience = wanted.isMetBy(hosts.keySet()) ? WITH_ENOUGH : WITH_TOO_LITTLE;
                        answeredNanos = System.nanoTime();
                        answered = true;
                    } catch (Failure e) {
                        failures.add(e);
                    }
                } else if (inquiry.silenceSince(answeredNanos).compareTo(patience) > 0) {
                    open.remove(inquiry);
                    failures.add(inquiry.abandon());
                }
            }
        }
        return new Survey(hosts, answered, failures, complaints, patience);
    }

    private static void awaitAny(List<Inquiry> open) {
        CompletableFuture.anyOf(open.stream().map(Inquiry::answer).toArray(CompletableFuture<?>[]::new))
                .handle((answer, thrown) -> true)
                .completeOnTimeout(false, LOOK_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }
}
