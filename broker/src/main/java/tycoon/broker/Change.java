package tycoon.broker;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import tycoon.protocol.Printable;
import tycoon.protocol.broker.JobEvent;

/** One change to a job in the making, which is committed whole or not at all. */
final class Change {
    private final Instant now;
    private final List<JobEvent> events = new ArrayList<>();
    private final List<Result> results = new ArrayList<>();
    private Job job;

    Change(Job job, Instant now) {
        this.job = job;
        this.now = now;
    }

    Job job() {
        return job;
    }

    Instant now() {
        return now;
    }

    List<JobEvent> events() {
        return events;
    }

    List<Result> results() {
        return results;
    }

    void put(Job changed) {
        job = changed;
    }

    /** Changes a VM, unless it is gone. */
    void update(int vm, UnaryOperator<Vm> change) {
        job.vm(vm).ifPresent(old -> put(job.with(change.apply(old))));
    }

    void note(UnaryOperator<Notes> change) {
        put(job.with(change.apply(job.notes())));
    }

    void tell(JobEvent.Kind kind, String message) {
        put(job.with(job.course().counting(0, 1)));
        events.add(new JobEvent(job.course().lastEvent(), now, kind, Printable.of(message, 1000)));
    }

    void record(Result result) {
        results.add(result);
    }
}
