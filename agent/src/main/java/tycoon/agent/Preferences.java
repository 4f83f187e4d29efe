package tycoon.agent;

import java.util.Map;
import java.util.Optional;
import tycoon.market.BestResponse;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.host.Blueprint;

/**
 * What a user wants of the hosts that the agent chooses.
 *
 * @param weights what each host is worth, where one that is not listed is worth nothing; if absent, its cores
 * @param minMemoryBytes the least that each VM must be entitled to; 0 for none
 * @param memoryPart the part of the money that is bid for memory, beyond what the minimum and the reserve take
 */
public record Preferences(
        HostSet hosts,
        Name account,
        Optional<Map<Name, Double>> weights,
        BestResponse.Restraint restraint,
        long minMemoryBytes,
        double memoryPart,
        Blueprint blueprint) {
    /** Each host may take a hold for each resource, and all must fit in one request to the bank. */
    public static final int MAX_HOSTS = Limits.MAX_ITEMS / 3;

    public static final double DEFAULT_MEMORY_PART = 0.04;

    static final double DISK_PART = 0.01;

    public Preferences {
        if (restraint.maxHosts() > MAX_HOSTS) {
            throw new IllegalArgumentException(
                    "one bid goes to at most " + MAX_HOSTS + " hosts, not " + restraint.maxHosts());
        } else if (!(memoryPart >= 0.01 && memoryPart <= 0.9)) {
            throw new IllegalArgumentException("memory takes from 1 to 90 percent of a bid");
        }
    }

    double cpuPart() {
        return 1 - memoryPart - DISK_PART;
    }
}
