package tycoon.cli.jobfile;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tycoon.protocol.ShellWords;
import tycoon.protocol.broker.JobPaths;

/** The program of an xRSL or JSDL job, whose files are sent along unasked and need not be executable here. */
final class GridProgram {
    private final JobDraft draft;
    private final List<String> arguments = new ArrayList<>();
    private final Set<String> executables = new LinkedHashSet<>();
    private Optional<Named> executable = Optional.empty();
    private Optional<Named> stdin = Optional.empty();

    private record Named(String path, Place place) {}

    GridProgram(JobDraft draft) {
        this.draft = draft;
    }

    void executable(String path, Place place) {
        executable = Optional.of(new Named(path, place));
    }

    void argument(String word) {
        arguments.add(word);
    }

    void makeExecutable(String path) {
        executables.add("./" + JobPaths.requireInside(path));
    }

    void stdin(String path, Place place) {
        stdin = Optional.of(path).filter(name -> !name.equals("/dev/null")).map(name -> new Named(name, place));
    }

    /** Completes the draft, once all the inputs that the file lists are in it. */
    void finish(Place file) {
        Named program = executable.orElseThrow(() -> file.failure("the job names no executable", "Say what to run."));
        List<String> command = new ArrayList<>(arguments);
        program.place().read(() -> command.add(0, locate(program)));
        draft.command(command);
        if (!executables.isEmpty()) {
            String files = executables.stream().map(ShellWords::quote).collect(Collectors.joining(" "));
            draft.script("chmod +x " + files + " && exec \"$@\"\n");
        }
        stdin.ifPresent(input -> input.place().read(() -> {
            stage(input);
            draft.stdin(input.path());
        }));
    }

    /** A full path is in the VM, and so is a bare name that the job's folder does not have. */
    private String locate(Named program) {
        String path = program.path();
        if (path.startsWith("/")
                || (!path.contains("/")
                        && !draft.stages(path)
                        && !Files.exists(program.place().folder().resolve(path)))) {
            return path;
        }
        stage(program);
        makeExecutable(path);
        return "./" + JobPaths.requireInside(path);
    }

    private void stage(Named file) {
        if (!draft.stages(file.path())) {
            draft.input(file.path(), file.place());
        }
    }
}
