package tycoon.sim;

/** What becomes of one job in one replay. */
final class Run {
    final Job job;

    /** The part of its full speed that it runs at, which its scheduler sets. */
    double speed;

    /** The seconds at full speed that it still needs. */
    double left;

    /** When it first ran. */
    double start = Double.POSITIVE_INFINITY;

    /** When it finished or was withdrawn. */
    double end;

    boolean finished;

    /** The core-seconds that it lost by being killed for its memory. */
    double killedWork;

    Run(Job job) {
        this.job = job;
        this.left = job.runSeconds();
    }

    /** Throws away what it has done. */
    void kill() {
        killedWork += done();
        left = job.runSeconds();
        speed = 0;
    }

    double value() {
        return finished ? job.valueAt(end) : 0;
    }

    boolean metDeadline() {
        return finished && end <= job.deadline();
    }

    /** The core-seconds that it had been given in vain when it was withdrawn. */
    double withdrawnWork() {
        return finished ? 0 : done();
    }

    private double done() {
        return (job.runSeconds() - left) * job.cores();
    }
}
