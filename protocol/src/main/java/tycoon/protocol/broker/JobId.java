package tycoon.protocol.broker;

import tycoon.protocol.Printable;

/** A job's number at its broker, from 1. */
public record JobId(long number) implements Comparable<JobId> {
    public JobId {
        if (number < 1) {
            throw new IllegalArgumentException("jobs are numbered from 1, not " + number);
        }
    }

    public static JobId parse(String text) {
        if (!text.matches("[0-9]{1,18}")) {
            throw new IllegalArgumentException(
                    "'" + Printable.of(text, 40) + "' is not a job's id, which is a number that 'tycoon jobs' lists");
        }
        return new JobId(Long.parseLong(text));
    }

    @Override
    public int compareTo(JobId other) {
        return Long.compare(number, other.number);
    }

    @Override
    public String toString() {
        return Long.toString(number);
    }
}
