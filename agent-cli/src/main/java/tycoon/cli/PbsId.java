package tycoon.cli;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.agent.Job;
import tycoon.agent.Jobs;
import tycoon.cli.jobfile.PbsJob;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Printable;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.TaskArray;

/**
 * A job's id as PBS writes it: {@code 7.broker}, {@code 7[].broker} for an array, {@code 7[3].broker} for a subjob.
 *
 * @param subjobs absent for the whole job
 */
record PbsId(JobId job, Optional<TaskArray> subjobs, String typed) {
    /** The statuses that OpenPBS's commands end with, which scripts test for. */
    static final int UNKNOWN_JOB = 153;

    static final int FINISHED_JOB = 35;

    private static final Pattern FORM =
            Pattern.compile("([0-9]+)(?:\\[([^\\]]*)\\])?(?:\\.[\\w.-]*\\*?)?(?:@[\\w.:-]+)?");

    static PbsId parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + Printable.of(text, 40) + "' is not a job's id: write it as 7, 7.broker or 7[].broker");
        }
        Optional<String> indices = Optional.ofNullable(parts.group(2)).filter(range -> !range.isEmpty());
        return new PbsId(JobId.parse(parts.group(1)), indices.map(TaskArray::parse), text);
    }

    static String format(JobId job, int tasks) {
        return job + (tasks > 1 ? "[]." : ".") + PbsJob.SERVER;
    }

    static String ofSubjob(JobId job, int index) {
        return job + "[" + index + "]." + PbsJob.SERVER;
    }

    /** The job, unless the broker knows of none by this id. */
    Optional<Job> findIn(Jobs jobs) {
        try {
            return Optional.of(jobs.find(job));
        } catch (Failure e) {
            if (e.code() == ErrorCode.NOT_FOUND) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Reads an argument. */
    static final class Reader extends Converters.Reading<PbsId> {
        @Override
        protected PbsId read(String text) {
            return parse(text);
        }
    }
}
