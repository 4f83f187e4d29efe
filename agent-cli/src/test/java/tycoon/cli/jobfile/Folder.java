package tycoon.cli.jobfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tycoon.agent.JobInput;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobSpec;

/** A job's folder, in which tests write job files and read them. */
record Folder(Path path) {
    static final Map<String, String> ENVIRONMENT =
            Map.of("HOME", "/home/alice", "USER", "alice", "SEED", "42", "TYCOON_TOKEN", "secret");

    Path write(String name, String text) {
        try {
            Path file = path.resolve(name);
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JobDescription read(String name, String text) {
        return JobFile.read(write(name, text), ENVIRONMENT).finish();
    }

    /** The words that a file is refused in, without the folder's path. */
    String refusal(String name, String text) {
        Throwable thrown = catchThrowable(() -> read(name, text));
        assertThat(thrown).as(text).isInstanceOf(Failure.class);
        return String.valueOf(thrown.getMessage()).replace(path + "/", "");
    }

    List<String> warnings(JobDescription job) {
        return job.warnings().stream()
                .map(warning -> warning.replace(path + "/", ""))
                .toList();
    }

    JobInput input(String source, String target) {
        return new JobInput(path.resolve(source), target);
    }

    /** The variables, with each fact's name in angle brackets. */
    static Map<String, String> variables(JobDescription job) {
        return job.job().program().environment().stream()
                .collect(Collectors.toMap(
                        JobSpec.Variable::name,
                        variable -> variable.fact()
                                .map(fact -> variable.value().replace("{}", "<" + fact + ">"))
                                .orElse(variable.value())));
    }
}
