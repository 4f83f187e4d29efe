package tycoon.sim;

/** A way to share a cluster. It is told what happens, and answers by setting the speed of each job. */
interface Discipline {
    void arrive(Run run);

    /** The job has finished, or has been withdrawn. */
    void leave(Run run);

    /** Sets the speeds, and returns for how many seconds they may stand if no job comes or goes. */
    double decide(double now);

    /** Time passes at the speeds that were set. */
    void elapse(double seconds);
}
