package tycoon.auctioneer;

import java.time.Duration;
import java.util.Map;
import tycoon.market.Charging;
import tycoon.market.Rate;
import tycoon.market.Resource;

/**
 * The operator's choices for one host.
 *
 * @param reservePrices the least bid for each resource that a VM runs on; 0 where there is none
 * @param keepFiles how long an unfunded VM's files stay
 * @param maxProcesses the most processes and threads in one VM
 */
record Settings(
        Capacity capacity,
        Charging charging,
        Map<Resource, Rate> reservePrices,
        Duration keepFiles,
        int maxAccounts,
        int maxAccountsPerUser,
        int maxProcesses) {

    Rate reservePrice(Resource resource) {
        return reservePrices.getOrDefault(resource, Rate.ZERO);
    }
}
