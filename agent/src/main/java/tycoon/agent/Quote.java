package tycoon.agent;

import tycoon.market.Credits;
import tycoon.market.forecast.Outlook;
import tycoon.protocol.Name;

/**
 * A budget on one host, and what it holds if it is bid steadily up to the horizon.
 *
 * @param share what it holds at least, at the confidence asked for
 * @param expectedShare what it holds if others spend what is forecast
 * @param capacity the host's, in cores or bytes
 */
public record Quote(Name host, Credits budget, double share, double expectedShare, double capacity, Outlook price) {
    /** The share in cores or bytes. */
    public double amount() {
        return share * capacity;
    }
}
