package tycoon.sim;

/**
 * A job of the log, with its synthetic worth. It pays in full by its deadline, and then less and less, down to nothing when it has
 * taken twice the time allowed.
 *
 * @param id higher for a job that came later
 * @param user an index into the workload's users
 * @param worth its value for each core-hour of its work
 */
record Job(
        int id, int user, double submit, double runSeconds, int cores, boolean urgent, double worth, double deadline) {
    static final double HOUR = 3600;

    /** In core-seconds. */
    double work() {
        return runSeconds * cores;
    }

    double value() {
        return worth * work() / HOUR;
    }

    /** When it becomes worthless. */
    double expiry() {
        return deadline + (deadline - submit);
    }

    double valueAt(double end) {
        return value() * Math.max(0, Math.min(1, (expiry() - end) / (expiry() - deadline)));
    }
}
