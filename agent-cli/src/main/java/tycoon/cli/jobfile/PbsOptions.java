package tycoon.cli.jobfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags of {@code qsub}, on its command line or in a {@code #PBS} line. */
public final class PbsOptions {
    @Option(names = "-N", paramLabel = "NAME", description = "What to call the job.")
    Optional<String> name = Optional.empty();

    @Option(
            names = "-l",
            paramLabel = "RESOURCES",
            description =
                    "budget=N, deadline=D, walltime=H:M:S, ncpus=N, mem=SIZE or select=1:..., with commas between.")
    List<String> resources = new ArrayList<>();

    @Option(
            names = {"-J", "-t"},
            paramLabel = "X-Y[:Z]",
            description = "An array, whose subjobs find PBS_ARRAY_INDEX.")
    Optional<String> array = Optional.empty();

    @Option(names = "-o", paramLabel = "PATH", description = "Where fetching puts stdout (default NAME.oID).")
    Optional<String> stdout = Optional.empty();

    @Option(names = "-e", paramLabel = "PATH", description = "Where fetching puts stderr (default NAME.eID).")
    Optional<String> stderr = Optional.empty();

    @Option(names = "-j", paramLabel = "oe|eo|n", description = "Join the two, as stdout or as stderr.")
    Optional<String> join = Optional.empty();

    @Option(names = "-v", paramLabel = "VARIABLES", description = "NAME or NAME=VALUE, with commas between.")
    List<String> variables = new ArrayList<>();

    @Option(names = "-V", description = "Send all variables but those that describe this machine.")
    boolean allVariables;

    @Option(names = "-r", paramLabel = "y|n", description = "Whether a slow task may be started a second time.")
    Optional<String> rerunnable = Optional.empty();

    @Option(names = "-S", paramLabel = "PATH", description = "The shell for a script without a #! line.")
    Optional<String> shell = Optional.empty();

    @Option(
            names = "-W",
            paramLabel = "ATTRIBUTES",
            description = "block=true waits, and exits as the job did. stagein=NAME@HOST:PATH sends a file along.")
    List<String> attributes = new ArrayList<>();

    @Option(names = "-z", description = "Do not print the job's id.")
    boolean quiet;

    @Option(names = "-a", hidden = true)
    Optional<String> start = Optional.empty();

    @Option(names = "-h", hidden = true)
    boolean hold;

    @Option(
            names = {"-I", "-X"},
            hidden = true)
    boolean interactive;

    @Option(names = "-C", hidden = true)
    Optional<String> prefix = Optional.empty();

    @Option(
            names = {"-d", "-w"},
            hidden = true)
    Optional<String> directory = Optional.empty();

    /** Flags that make no difference here, as they were typed, each with the reason. */
    final Map<String, String> ignored = new LinkedHashMap<>();

    /** Whether a budget is among the resources. */
    public boolean namesBudget() {
        return resources.stream().anyMatch(list -> Values.lower(list).contains("budget="));
    }

    @Option(names = "-A", hidden = true)
    void account(String value) {
        ignored.put("-A " + value, BatchRules.NO_ACCOUNTS);
    }

    @Option(names = "-P", hidden = true)
    void project(String value) {
        ignored.put("-P " + value, BatchRules.NO_ACCOUNTS);
    }

    @Option(names = "-q", hidden = true)
    void queue(String value) {
        ignored.put("-q " + value, BatchRules.NO_QUEUES);
    }

    @Option(names = "-p", hidden = true)
    void priority(String value) {
        ignored.put("-p " + value, BatchRules.NO_QUEUES);
    }

    @Option(names = "-m", hidden = true)
    void mailEvents(String value) {
        if (!value.equals("n")) {
            ignored.put("-m " + value, BatchRules.NO_MAIL);
        }
    }

    @Option(names = "-M", hidden = true)
    void mailUsers(String value) {
        ignored.put("-M " + value, BatchRules.NO_MAIL);
    }

    @Option(names = "-c", hidden = true)
    void checkpoint(String value) {
        ignored.put("-c " + value, BatchRules.NO_MATCH);
    }

    @Option(names = "-k", hidden = true)
    void keep(String value) {
        ignored.put("-k " + value, "logs stay with the broker until they are fetched");
    }

    @Option(names = "-R", hidden = true)
    void remove(String value) {
        ignored.put("-R " + value, "logs are always kept");
    }

    @Option(names = "-u", hidden = true)
    void user(String value) {
        ignored.put("-u " + value, "the job has VMs of its own");
    }

    @Option(names = "-f", hidden = true)
    void foreground(boolean given) {
        if (given) {
            ignored.put("-f", "qsub leaves no process behind in any case");
        }
    }
}
