package tycoon.auctioneer;

import java.time.Duration;
import tycoon.protocol.host.AccountStatus;

/**
 * Why a VM is frozen.
 *
 * @param unfundedFor how long it has been without the credit to run. This counts on the monotonic clock and only while
 *     the auctioneer runs, so neither a wrong date nor an outage costs anyone their files.
 */
record Freeze(AccountStatus.Reason reason, Duration unfundedFor) {
    boolean isForLackOfFunds() {
        return reason == AccountStatus.Reason.OUT_OF_CREDIT || reason == AccountStatus.Reason.BELOW_RESERVE;
    }
}
