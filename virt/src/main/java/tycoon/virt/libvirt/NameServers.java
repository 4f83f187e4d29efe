package tycoon.virt.libvirt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import tycoon.virt.IpRange;
import tycoon.virt.NetworkPolicy;

/**
 * The resolvers that VMs ask. One on the machine's loopback has no address in a VM, so the relay stands in for it.
 *
 * @param search the domains in which short names are looked up
 */
record NameServers(List<IpRange> addresses, List<String> search) {
    private static final Path MACHINE = Path.of("/etc/resolv.conf");
    private static final String STAND_IN = "192.0.0.3";
    private static final int LOOPBACK_NETWORK = 127;

    static NameServers of(NetworkPolicy policy) throws IOException {
        if (!policy.nameServers().isEmpty()) {
            return new NameServers(policy.nameServers(), List.of());
        }
        return parse(Files.exists(MACHINE) ? Files.readString(MACHINE, StandardCharsets.ISO_8859_1) : "");
    }

    /** Reads a resolv.conf as the C library does, which passes over what it cannot use and falls back on loopback. */
    static NameServers parse(String text) {
        List<IpRange> addresses = new ArrayList<>();
        List<String> search = List.of();
        for (String line : text.lines().toList()) {
            List<String> words = List.of(line.replaceFirst("[#;].*", "").strip().split("\\s+", -1));
            if (words.get(0).equals("search") || words.get(0).equals("domain")) {
                search = words.subList(1, words.size());
            } else if (words.get(0).equals("nameserver") && words.size() > 1) {
                address(words.get(1)).ifPresent(addresses::add);
            }
        }
        return new NameServers(addresses.isEmpty() ? List.of(IpRange.parse("127.0.0.1")) : addresses, search);
    }

    private static Optional<IpRange> address(String word) {
        try {
            return Optional.of(IpRange.parse(word)).filter(range -> range.prefixLength() == Integer.SIZE);
        } catch (IllegalArgumentException notIpv4) {
            return Optional.empty();
        }
    }

    List<String> asVmSeesThem() {
        return addresses.stream()
                .map(server -> isLoopback(server) ? STAND_IN : server.address())
                .distinct()
                .toList();
    }

    /** The resolv.conf of a VM. */
    String forVm() {
        String servers = asVmSeesThem().stream()
                .map(server -> "nameserver " + server + "\n")
                .collect(Collectors.joining());
        return search.isEmpty() ? servers : servers + "search " + String.join(" ", search) + "\n";
    }

    /** The resolv.conf of the relay, which can stand in for only one. */
    String forRelay() {
        return addresses.stream()
                .filter(NameServers::isLoopback)
                .findFirst()
                .map(server -> "nameserver " + server.address() + "\n")
                .orElse("");
    }

    private static boolean isLoopback(IpRange server) {
        return server.first() >>> 24 == LOOPBACK_NETWORK;
    }
}
