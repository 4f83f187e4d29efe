package tycoon.protocol.broker;

import java.util.List;
import tycoon.protocol.Empty;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.broker.BrokerApi.Boost;
import tycoon.protocol.broker.BrokerApi.JobEventQuery;
import tycoon.protocol.broker.BrokerApi.JobQuery;
import tycoon.protocol.broker.BrokerApi.JobRef;
import tycoon.protocol.broker.BrokerApi.LogChunk;
import tycoon.protocol.broker.BrokerApi.LogQuery;
import tycoon.protocol.broker.BrokerApi.Submission;
import tycoon.protocol.broker.BrokerApi.TaskQuery;
import tycoon.protocol.broker.BrokerApi.UnusedToken;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.client.Transfers;

/** Calls one broker. A request that carries a token is named for it, so it is safe to repeat. */
public final class BrokerClient {
    private final Messenger messenger;
    private final Peer broker;

    public BrokerClient(Messenger messenger, Peer broker) {
        this.messenger = messenger;
        this.broker = broker;
    }

    /** With the same id it gets the first answer again; with another, the token is refused as used. */
    public JobStatus submit(RequestId id, Submission submission) {
        return messenger.call(broker, BrokerApi.SUBMIT, id, submission);
    }

    public JobStatus boost(RequestId id, Boost boost) {
        return messenger.call(broker, BrokerApi.BOOST, id, boost);
    }

    public void returnToken(Receipt receipt) {
        messenger.call(broker, BrokerApi.RETURN_TOKEN, new UnusedToken(receipt));
    }

    public List<JobStatus> list(JobQuery query) {
        return messenger.call(broker, BrokerApi.LIST, query).jobs();
    }

    public JobStatus status(JobId job) {
        return messenger.call(broker, BrokerApi.STATUS, new JobRef(job));
    }

    public JobSpec spec(JobId job) {
        return messenger.call(broker, BrokerApi.SPEC, new JobRef(job));
    }

    public List<TaskStatus> tasks(TaskQuery query) {
        return messenger.call(broker, BrokerApi.TASKS, query).tasks();
    }

    public List<JobEvent> events(JobEventQuery query) {
        return messenger.call(broker, BrokerApi.EVENTS, query).events();
    }

    public List<LogChunk> logs(LogQuery query) {
        return messenger.call(broker, BrokerApi.LOGS, query).chunks();
    }

    public JobStatus cancel(JobId job) {
        return messenger.call(broker, BrokerApi.CANCEL, new JobRef(job));
    }

    /** Sends the job's inputs. If it is cut short, nothing of it is kept and it can be sent again. */
    public JobStatus upload(JobId job, Transfers.Source tar) {
        return messenger
                .transport()
                .upload(broker, BrokerApi.UPLOAD, messenger.sign(broker, BrokerApi.UPLOAD, new JobRef(job)), tar);
    }

    /** Reads the job's logs and outputs as they stand. A stream that is cut short fails, and never just ends. */
    public <R> R download(JobId job, Transfers.Sink<R> tar) {
        return messenger
                .transport()
                .download(broker, BrokerApi.DOWNLOAD, messenger.sign(broker, BrokerApi.DOWNLOAD, new JobRef(job)), tar);
    }

    public QueueApi.QueueStatus fundQueue(RequestId id, QueueApi.Contribution contribution) {
        return messenger.call(broker, QueueApi.FUND, id, contribution);
    }

    public QueueApi.QueueStatus setQueue(QueueApi.Amendment amendment) {
        return messenger.call(broker, QueueApi.SET, amendment);
    }

    public QueueApi.QueueStatus closeQueue(Name queue) {
        return messenger.call(broker, QueueApi.CLOSE, new QueueApi.QueueRef(queue));
    }

    public List<QueueApi.QueueStatus> queues() {
        return messenger.call(broker, QueueApi.LIST, new Empty()).queues();
    }
}
