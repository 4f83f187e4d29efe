package tycoon.dashboard;

import java.util.List;
import java.util.Optional;
import tycoon.agent.Job;
import tycoon.agent.Purse;
import tycoon.market.Credits;
import tycoon.protocol.Empty;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskArray;
import tycoon.protocol.broker.TaskStatus;

/** The user's jobs, and what can be done to one. */
record JobsPage(Observatory observatory) {
    private static final int EVENTS = 20;
    private static final int FAILURES = 10;

    record Detail(JobStatus status, List<JobEvent> events, List<TaskStatus> failed, int firstTask, String tasks) {}

    record LogQuery(JobId job, BrokerApi.LogPlace place) {}

    record Boost(JobId job, Credits credits) {
        Boost {
            credits.requirePayable();
        }
    }

    void addTo(Calls calls) {
        calls.add("jobs", () -> observatory.jobs.read(Feed.GLANCE))
                .add("job", BrokerApi.JobRef.class, this::detail)
                .add("log", LogQuery.class, query -> find(query.job()).logsFrom(query.place()))
                .add("boost", Boost.class, boost -> observatory.act(() -> boost(boost)))
                .add(
                        "cancel",
                        BrokerApi.JobRef.class,
                        job -> observatory.act(() -> find(job.job()).cancel()));
    }

    private Detail detail(BrokerApi.JobRef reference) {
        Job job = find(reference.job());
        JobStatus status = job.status();
        TaskArray tasks = job.spec().tasks();
        // The broker lists no tasks of a job whose files it has erased.
        boolean listed = status.tasks().failed() > 0
                && status.filesKeptUntil()
                        .filter(observatory.clock.instant()::isAfter)
                        .isEmpty();
        return new Detail(
                status,
                job.lastEvents(EVENTS),
                listed ? job.tasks(BrokerApi.TaskSelection.FAILED, FAILURES) : List.of(),
                tasks.indexAt(0),
                tasks.toString());
    }

    private Empty boost(Boost boost) {
        find(boost.job()).boost(new Purse.Budget(boost.credits()), Optional.empty(), status -> {});
        return new Empty();
    }

    private Job find(JobId id) {
        return observatory.broker.find(id);
    }
}
