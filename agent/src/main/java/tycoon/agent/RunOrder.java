package tycoon.agent;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.ShellWords;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.sls.Advertisement;

/**
 * A command to run on several hosts at once.
 *
 * @param rate the most to spend, on all the hosts together
 * @param command a program and its arguments or, if it is one word, a line for the shell
 * @param lease how long a host goes on without word from the client
 */
public record RunOrder(
        int parts,
        Rate rate,
        List<String> command,
        HostSet among,
        Blueprint blueprint,
        Optional<Long> minMemoryBytes,
        Duration lease) {
    /** Each part takes an ssh process and a few threads. */
    public static final int MAX_PARTS = 256;

    /** A part is funded for this long at a time, so that a run holds little of the balance however long it lasts. */
    static final Duration FUNDED_FOR = Duration.ofMinutes(10);

    public RunOrder {
        command = List.copyOf(command);
        Limits.requireCount(parts, MAX_PARTS, "hosts");
        HostApi.requireLease(lease);
        if (command.isEmpty()) {
            throw new IllegalArgumentException("give the command to run after --");
        }
        if (instalment(rate, parts, Resource.DISK).isZero()
                || rate.perSecond().compareTo(BigDecimal.valueOf(1_000_000)) > 0) {
            throw new IllegalArgumentException(
                    "a rate must be above 0 and at most 1000000 credits a second, not " + rate);
        }
    }

    /** One part's bid for a resource. */
    Rate bid(Resource resource) {
        return Rate.of(instalment(resource), FUNDED_FOR);
    }

    /** The interval that makes a balance one part's bid, and never more. */
    Duration intervalFor(Resource resource, Credits balance) {
        return bid(resource).timeToSpend(balance).orElseThrow().plusSeconds(1);
    }

    /** What one part is given at a time for a resource. */
    Credits instalment(Resource resource) {
        return instalment(rate, parts, resource);
    }

    private static Credits instalment(Rate rate, int parts, Resource resource) {
        int percent = switch (resource) {
            case CPU -> 90;
            case MEMORY -> 9;
            case DISK -> 1;
        };
        BigDecimal credits = rate.perSecond()
                .multiply(BigDecimal.valueOf(percent * FUNDED_FOR.toSeconds()))
                .divide(BigDecimal.valueOf(100L * parts), 9, RoundingMode.DOWN);
        return Credits.parse(credits.min(Credits.MAX_AMOUNT.toDecimal()).toPlainString());
    }

    /** The hosts that would take a part, best first: by the cores that its bid would win at their present prices. */
    List<Name> candidates(List<LiveHost> live) {
        double bid = bid(Resource.CPU).toDouble();
        return live.stream()
                .map(LiveHost::advertisement)
                .filter(host -> among.contains(host.host()) && host.availability() == Advertisement.Availability.OPEN)
                .filter(host ->
                        blueprint.lackedBy(host).isEmpty() && host.memory().capacity() >= minMemoryBytes.orElse(0L))
                .filter(host -> meets(host.cpu(), Resource.CPU)
                        && meets(host.memory(), Resource.MEMORY)
                        && meets(host.disk(), Resource.DISK))
                .sorted(Comparator.comparingDouble(host ->
                        -host.cpu().capacity() * bid / (bid + host.cpu().price().toDouble())))
                .map(Advertisement::host)
                .toList();
    }

    private boolean meets(Advertisement.Offer offer, Resource resource) {
        return bid(resource).compareTo(offer.reservePrice()) >= 0;
    }

    /** The line for one part's remote shell. sshd gives that shell a process group, which is what an interrupt is sent to. */
    String script(int rank, List<Name> hosts) {
        String line = command.size() == 1
                ? command.get(0)
                : "exec " + command.stream().map(ShellWords::quote).collect(Collectors.joining(" "));
        return "echo $$ >" + RunPart.GROUP_FILE + "; export TYCOON_RANK=" + rank + " TYCOON_SIZE=" + parts
                + " TYCOON_HOST=" + hosts.get(rank) + "\n" + line;
    }
}
