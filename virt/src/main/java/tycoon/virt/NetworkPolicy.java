package tycoon.virt;

import java.util.List;

/**
 * Where a host's VMs may connect. Nothing can connect to a VM, and whatever is allowed, a VM reaches no other VM.
 *
 * <p>The narrowest range that holds an address decides, and deny wins a tie. The machine's own addresses and link-local
 * ones are denied unless a range of just that address is allowed. An address in no range is allowed only if {@code
 * allow} is empty.
 *
 * @param nameServers single addresses; the machine's own resolvers if empty
 */
public record NetworkPolicy(boolean enabled, List<IpRange> allow, List<IpRange> deny, List<IpRange> nameServers) {
    public static final NetworkPolicy OFF = new NetworkPolicy(false, List.of(), List.of(), List.of());

    public NetworkPolicy {
        allow = List.copyOf(allow);
        deny = List.copyOf(deny);
        nameServers = List.copyOf(nameServers);
    }
}
