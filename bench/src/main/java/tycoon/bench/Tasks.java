package tycoon.bench;

/** Empty tasks through the broker, on two hosts that share the machine, from the start of the command to the refund. */
final class Tasks {
    private static final int TASKS = 1000;

    private Tasks() {}

    static void run(Report report) {
        try (Rig rig = new Rig()) {
            rig.up(2, "2G");
            // The services compile their code first.
            Samples.of(5, () -> rate(rig, TASKS));
            Samples ours = Samples.of(5, () -> rate(rig, TASKS));
            report.work(TASKS + " empty tasks through the broker on real VMs, from submit to refund");
            report.figure("Tycoon", ours, "a second");
            memory(report, rig);
            String xargs = "seq " + TASKS + " | xargs -P $(nproc) -n 1 sh -c true";
            report.peer(
                    "Bare xargs",
                    Samples.of(5, () -> TASKS / Samples.seconds(() -> rig.admin.run("sh", "-c", xargs))),
                    "a second",
                    ours);
            double ratio = report.peer(
                    "Slurm, with 256 slots",
                    new Samples(rig.admin.slurm("tasks", 3, TASKS)).map(seconds -> TASKS / seconds),
                    "a second",
                    ours);
            report.target("4 times Slurm's rate", ratio >= 4);

            report.work("The same with " + 10 * TASKS + " tasks");
            report.figure("Tycoon", Samples.of(rate(rig, 10 * TASKS)), "a second");
            memory(report, rig);
        }
    }

    private static void memory(Report report, Rig rig) {
        report.figure("The broker, resident", Samples.of(rig.footprint("broker").residentMegabytes()), "MB");
    }

    private static double rate(Rig rig, int tasks) {
        return tasks
                / Samples.seconds(() -> rig.admin.tycoon("submit --budget 10 --wait --array 1-" + tasks + " -- true"));
    }
}
