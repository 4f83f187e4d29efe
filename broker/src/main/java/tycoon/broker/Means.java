package tycoon.broker;

import java.util.Random;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankClient;

/** What the chores work with. */
record Means(
        Store store,
        BankClient bank,
        Cluster cluster,
        JobFiles files,
        Links links,
        BrokerLimits limits,
        Random random) {
    RequestId newId() {
        return RequestId.random(random);
    }
}
