package tycoon.broker;

import tycoon.protocol.Name;
import tycoon.protocol.broker.QueueApi;

/**
 * A budget that many jobs share. What it has advanced to a job is in that job's purse, and not in its own.
 *
 * @param id never used for another, as its name may be
 */
record Queue(long id, Name name, Name owner, QueueApi.Setup setup, Purse purse, boolean closing) {
    Queue with(Purse newPurse) {
        return new Queue(id, name, owner, setup, newPurse, closing);
    }

    Queue with(QueueApi.Setup newSetup) {
        return new Queue(id, name, owner, newSetup, purse, closing);
    }

    Queue closed() {
        return new Queue(id, name, owner, setup, purse, true);
    }

    boolean admits(Name member) {
        return owner.equals(member) || setup.members().contains(member);
    }
}
