package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.broker.Token;
import tycoon.security.Digest;

/** The queues at one broker. Calls block, and throw {@link Failure}. */
public final class Queues {
    private final BrokerLine line;
    private final Spending spending;

    Queues(BrokerLine line, Spending spending) {
        this.line = line;
        this.spending = spending;
    }

    /** Those that the user owns or is a member of; for an admin, all. */
    public List<QueueApi.QueueStatus> list() {
        return line.call(BrokerClient::queues);
    }

    public QueueApi.QueueStatus find(Name queue) {
        return list().stream()
                .filter(found -> found.name().equals(queue))
                .findAny()
                .orElseThrow(() -> QueueApi.missing(queue));
    }

    /**
     * Makes a queue that the user owns.
     *
     * @param report until it returns, the command can be typed again without paying
     */
    public void create(Name queue, QueueApi.Setup setup, Purse purse, Consumer<QueueApi.QueueStatus> report) {
        contribute(queue, Optional.of(setup), purse, report);
    }

    /** Adds to a queue's budget, with a report as for {@link #create}. */
    public void fund(Name queue, Purse purse, Consumer<QueueApi.QueueStatus> report) {
        contribute(queue, Optional.empty(), purse, report);
    }

    private void contribute(
            Name queue, Optional<QueueApi.Setup> setup, Purse purse, Consumer<QueueApi.QueueStatus> report) {
        // No credits are held for a broker that is away.
        list();
        spending.spend(purse, line, new Spending.Purchase<QueueApi.QueueStatus>() {
            @Override
            public Digest purpose() {
                return Digest.of(("queue " + queue + " " + setup).getBytes(UTF_8));
            }

            @Override
            public String memo() {
                return "budget of queue " + queue;
            }

            @Override
            public QueueApi.QueueStatus offer(BrokerClient broker, RequestId id, Token token) {
                return broker.fundQueue(id, new QueueApi.Contribution(queue, token, setup));
            }

            @Override
            public Optional<Problem> finish(QueueApi.QueueStatus accepted) {
                report.accept(accepted);
                return Optional.empty();
            }
        });
    }

    /** Changes a queue that the user owns, with effect on the jobs that are in it. */
    public QueueApi.QueueStatus change(Name queue, UnaryOperator<QueueApi.Setup> change) {
        QueueApi.Amendment amendment =
                new QueueApi.Amendment(queue, change.apply(find(queue).setup()));
        return line.call(broker -> broker.setQueue(amendment));
    }

    /** Cancels its jobs. Its credits go back to those who paid them a little later. */
    public QueueApi.QueueStatus close(Name queue) {
        return line.call(broker -> broker.closeQueue(queue));
    }
}
