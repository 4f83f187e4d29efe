package tycoon.agent;

import java.time.Duration;
import tycoon.protocol.Name;
import tycoon.protocol.sls.Advertisement;
import tycoon.security.VerifyingKey;

/**
 * A host that holds a lease.
 *
 * @param advertisement checked against the bank's key
 * @param key the key that the bank certified for the host
 * @param age how long ago the advertisement reached an SLS
 */
public record LiveHost(Advertisement advertisement, VerifyingKey key, Duration age) {
    public Name name() {
        return advertisement.host();
    }
}
