package tycoon.broker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.market.Rate;
import tycoon.protocol.broker.Guarantee;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.sls.Advertisement;

/** What a job was admitted on, which never changes. Its JSON is a stored format. */
record Contract(Optional<Ticket> ticket, Optional<Promise> promise) {
    static final Contract PLAIN = new Contract(Optional.empty(), Optional.empty());

    /** A job's place in the queue of this number, which pays for it. */
    record Ticket(long queue, QueueApi.Placement placement) {}

    /**
     * A guarantee that was given.
     *
     * @param time how long the job is to take
     * @param rate what it costs meanwhile
     * @param sites the shares to reserve, for the job's first VMs in order; none for a statistical one
     */
    record Promise(Guarantee.Kind kind, Duration time, Rate rate, List<Site> sites) {}

    /** Room for some tasks on one host, at a price for all of it. */
    record Site(Advertisement host, int tasks, Rate price) {}
}
