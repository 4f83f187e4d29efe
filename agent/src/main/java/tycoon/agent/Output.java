package tycoon.agent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One thing that a task left, on its way into the user's directory.
 *
 * @param content the name of a file or a log among those unpacked, or a link's target
 */
record Output(int task, String path, Kind kind, String content) {
    enum Kind {
        DIRECTORY,
        FILE,
        LINK,
        LOG
    }

    /**
     * Gives each output a path of its own. One whose path another wants, as a file or as a directory, goes under {@code
     * task-INDEX/}. Logs stay where the job says.
     *
     * @param setApart takes each path that a file had to leave
     */
    static List<Output> arrange(List<Output> outputs, Consumer<String> setApart) {
        List<Output> settled = new ArrayList<>();
        List<Output> open = new ArrayList<>();
        outputs.forEach(output -> (output.kind == Kind.LOG ? settled : open).add(output));
        // What is set apart may in turn take the path of another.
        for (int before = -1; before != settled.size(); ) {
            before = settled.size();
            Predicate<Output> clashes = clashes(settled, open);
            Map<Boolean, List<Output>> parts = open.stream().collect(Collectors.partitioningBy(clashes));
            for (Output output : parts.getOrDefault(true, List.of())) {
                setApart.accept(output.path);
                settled.add(new Output(
                        output.task, "task-" + output.task + "/" + output.path, output.kind, output.content));
            }
            open.clear();
            open.addAll(parts.getOrDefault(false, List.of()));
        }
        settled.addAll(open);
        return settled;
    }

    private static Predicate<Output> clashes(List<Output> settled, List<Output> open) {
        Set<String> directories = new HashSet<>();
        Map<String, Integer> claims = new HashMap<>();
        Stream.concat(settled.stream(), open.stream()).forEach(output -> {
            directories.addAll(FileNames.parents(output.path));
            if (output.kind == Kind.DIRECTORY) {
                directories.add(output.path);
            } else {
                claims.merge(output.path, 1, Integer::sum);
            }
        });
        Set<String> taken = settled.stream()
                .filter(output -> output.kind != Kind.DIRECTORY)
                .map(Output::path)
                .collect(Collectors.toSet());
        return output -> taken.contains(output.path)
                || FileNames.parents(output.path).stream().anyMatch(taken::contains)
                || (output.kind != Kind.DIRECTORY
                        && (claims.getOrDefault(output.path, 0) > 1 || directories.contains(output.path)));
    }
}
