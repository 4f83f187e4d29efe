package tycoon.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.TaskStatus;

/**
 * A job, an array or a subjob, in the terms of PBS.
 *
 * @param subjob absent for a whole job
 */
record QstatRow(JobStatus job, Optional<TaskStatus> subjob) {
    String id() {
        return subjob.map(task -> PbsId.ofSubjob(job.id(), task.index()))
                .orElse(PbsId.format(job.id(), job.tasks().total()));
    }

    String name() {
        return job.name().orElse("STDIN");
    }

    boolean isArray() {
        return subjob.isEmpty() && job.tasks().total() > 1;
    }

    char state() {
        if (job.state().isOver()) {
            return 'F';
        } else if (subjob.isPresent()) {
            return switch (subjob.get().state()) {
                case WAITING, UNKNOWN -> 'Q';
                case RUNNING -> 'R';
                case SUSPENDED -> 'S';
                case DONE, FAILED, CANCELLED -> 'X';
            };
        }
        return switch (job.state()) {
            case PAUSED -> 'H';
            case REFUNDING -> 'E';
            case RUNNING -> isArray() ? 'B' : 'R';
            default -> isArray() && percentDone() > 0 ? 'B' : 'Q';
        };
    }

    int percentDone() {
        if (subjob.isPresent()) {
            return "FX".indexOf(state()) >= 0 ? 100 : 0;
        }
        JobStatus.Counts tasks = job.tasks();
        return 100 * (tasks.total() - tasks.waiting() - tasks.running()) / Math.max(1, tasks.total());
    }

    /** How long a subjob has run, or how long a job that has started has been with the broker. */
    Optional<Duration> elapsed(Instant now) {
        if (subjob.isPresent()) {
            return subjob.get().ranFor();
        }
        return state() == 'Q'
                ? Optional.empty()
                : Optional.of(Duration.between(job.submitted(), job.ended().orElse(now)));
    }

    Optional<String> comment() {
        return subjob.isPresent() ? subjob.get().reason() : job.reason();
    }

    /** Where it runs, as {@code exec_host} has it; empty if nowhere. */
    String hosts() {
        Stream<Name> hosts = subjob.map(task -> task.host().stream())
                .orElseGet(() -> job.hosts().stream().map(JobStatus.Host::host));
        return hosts.map(host -> host + "/0").collect(Collectors.joining("+"));
    }
}
