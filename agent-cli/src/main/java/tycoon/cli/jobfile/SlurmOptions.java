package tycoon.cli.jobfile;

import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags of one {@code #SBATCH} line that are honoured, or that cannot be ignored. */
final class SlurmOptions {
    @Option(names = {"-J", "--job-name"})
    Optional<String> name = Optional.empty();

    @Option(names = {"-a", "--array"})
    Optional<String> array = Optional.empty();

    @Option(names = {"-t", "--time"})
    Optional<String> time = Optional.empty();

    @Option(names = {"-o", "--output"})
    Optional<String> stdout = Optional.empty();

    @Option(names = {"-e", "--error"})
    Optional<String> stderr = Optional.empty();

    @Option(names = {"-i", "--input"})
    Optional<String> stdin = Optional.empty();

    @Option(names = {"-N", "--nodes"})
    Optional<String> nodes = Optional.empty();

    @Option(names = {"-n", "--ntasks", "--ntasks-per-node", "--tasks-per-node"})
    Optional<String> tasks = Optional.empty();

    @Option(names = {"-c", "--cpus-per-task"})
    Optional<String> cpus = Optional.empty();

    @Option(names = "--mem")
    Optional<String> memory = Optional.empty();

    @Option(names = "--mem-per-cpu")
    Optional<String> memoryPerCpu = Optional.empty();

    @Option(names = {"-C", "--constraint"})
    Optional<String> constraint = Optional.empty();

    @Option(names = "--export")
    Optional<String> export = Optional.empty();

    @Option(names = "--requeue")
    boolean requeue;

    @Option(names = "--no-requeue")
    boolean noRequeue;

    @Option(names = {"-D", "--chdir", "--workdir"})
    Optional<String> directory = Optional.empty();

    @Option(names = {"-d", "--dependency"})
    Optional<String> dependency = Optional.empty();

    @Option(names = {"-b", "--begin"})
    Optional<String> begin = Optional.empty();

    @Option(names = {"-H", "--hold", "--test-only"})
    boolean hold;

    @Option(names = {"-G", "--gpus", "--gpus-per-node", "--gpus-per-task", "--gpus-per-socket"})
    Optional<String> gpus = Optional.empty();

    @Option(names = "--gres")
    Optional<String> resources = Optional.empty();
}
