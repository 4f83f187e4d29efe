package tycoon.virt.libvirt;

import java.io.IOException;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.virt.IpRange;
import tycoon.virt.NetworkPolicy;

/** A policy as nftables rules, of which the first that matches decides. */
record NetworkRules(NetworkPolicy policy, NameServers nameServers) {
    private static final String ACCEPT = "accept";
    private static final String REFUSE = "goto refuse";

    private record Rule(IpRange range, String verdict) {}

    /**
     * The table for one relay.
     *
     * @param relayPorts the ports that the machine gives to sockets that ask for none, as {@code FIRST-LAST}
     */
    String table(String name, int user, String relayPorts) throws IOException {
        Stream<String> lookups = nameServers.addresses().stream()
                .map(server -> "ip daddr " + server.address() + " meta l4proto { tcp, udp } th dport 53 accept");
        return HostFiles.resource("machine.nft")
                .replace("${table}", name)
                .replace("${user}", Integer.toString(user))
                .replace("${relayPorts}", relayPorts)
                .replace("${nameServers}", lines(lookups))
                .replace("${addresses}", narrowestFirst(range -> range.prefixLength() == Integer.SIZE))
                .replace("${ranges}", narrowestFirst(range -> range.prefixLength() < Integer.SIZE))
                .replace("${otherwise}", policy.allow().isEmpty() ? ACCEPT : REFUSE);
    }

    boolean allowsLoopback() {
        return policy.allow().contains(IpRange.parse("127.0.0.1"));
    }

    /** The sort is stable, so deny wins a tie. */
    private String narrowestFirst(Predicate<IpRange> wanted) {
        return lines(Stream.concat(
                        policy.deny().stream().map(range -> new Rule(range, REFUSE)),
                        policy.allow().stream().map(range -> new Rule(range, ACCEPT)))
                .filter(rule -> wanted.test(rule.range()))
                .sorted(Comparator.comparingInt(rule -> -rule.range().prefixLength()))
                .map(rule -> "ip daddr " + rule.range() + " " + rule.verdict()));
    }

    private static String lines(Stream<String> rules) {
        return rules.collect(Collectors.joining("\n        "));
    }
}
