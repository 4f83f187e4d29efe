package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the commands in examples/README.md, as they stand there. */
class ExamplesIT extends SharedMarket {
    private static final Path EXAMPLES = User.LAUNCHER.resolveSibling("examples");
    private static final Pattern COMMANDS = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);

    @Test
    void everyExampleRunsAsItsReadmeSays() throws IOException {
        User user = newUser();
        Path here = user.scratch();
        Files.createSymbolicLink(here.resolve("tycoon"), User.LAUNCHER);
        Files.createSymbolicLink(here.resolve("examples"), EXAMPLES);

        List<Run> runs = COMMANDS.matcher(Run.read(EXAMPLES.resolve("README.md")))
                .results()
                .map(block -> user.start(List.of("sh", "-ec", block.group(1))))
                .toList();
        List<String> printed = runs.stream().map(run -> run.end().ok()).toList();

        assertThat(printed).hasSize(4);
        for (int index = 1; index <= 4; index++) {
            assertThat(printed.get(0)).contains(index + ".txt.xz: OK");
            assertThat(user.run("xz", "-dc", "results/packed/" + index + ".txt.xz")
                            .out())
                    .isEqualTo(Run.read(EXAMPLES.resolve("compress/texts/" + index + ".txt")));
        }
        assertThat(printed.get(1).lines())
                .containsExactly(
                        "1 to 100000: 9592 primes",
                        "100001 to 200000: 8392 primes",
                        "200001 to 300000: 8013 primes",
                        "300001 to 400000: 7863 primes");
        assertThat(printed.get(2)).matches("Job [1-4]: done, [0-9.]+ spent, [0-9.]+ refunded\n42");
        assertThat(printed.get(3).replaceFirst("Fetched .*\n", ""))
                .isEqualTo(user.run(
                                "sh",
                                "-c",
                                "export LC_ALL=C; cat examples/wordcount/texts/* | tr -cs A-Za-z '\\n' | tr A-Z a-z | grep . | sort | uniq -c | awk '{print $1, $2}' | sort -k1,1nr -k2 | head -5")
                        .ok());
        user.run("examples/api/submit.sh", "gift.token", "again", "true").refused(1, "token_used");
    }
}
