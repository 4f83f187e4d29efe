package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(NeedsVms.class)
class DemoIT {
    private static final Pattern RED = Pattern.compile("red +[0-9.]+ +([0-9.]+)% +<?([0-9.]+)% +<?([0-9.]+)");

    @Test
    void theDemoShowsUseFollowingBidsAndCleansUp(@TempDir Path scratch) {
        User user = new User("profile", scratch);
        Run demo = user.begin("demo");
        await().atMost(Run.PATIENCE).until(() -> demo.soFar().contains("1. Both") || !demo.process.isAlive());
        Path directory = demo.process
                .descendants()
                .flatMap(process -> Stream.of(process.info().arguments().orElse(new String[0])))
                .filter(argument -> argument.endsWith("/market/bank"))
                .map(argument -> Path.of(argument).getParent().getParent())
                .findFirst()
                .orElseThrow(() -> new AssertionError(demo.soFar()));
        Traces traces = Traces.of(directory);
        String out = demo.end().ok();

        List<MatchResult> rows = RED.matcher(out).results().toList();
        assertThat(rows).as(out).hasSize(3);
        for (MatchResult row : rows.subList(0, 2)) {
            // Whatever else runs on this machine takes from both tenants alike.
            Matcher blue =
                    Pattern.compile("blue +[0-9.]+ +[0-9.]+% +([0-9.]+)%").matcher(out);
            assertThat(blue.find(row.end())).isTrue();
            double red = Double.parseDouble(row.group(2));
            assertThat(100 * red / (red + Double.parseDouble(blue.group(1))))
                    .as(out)
                    .isCloseTo(Double.parseDouble(row.group(1)), within(5.0));
        }
        assertThat(Double.parseDouble(rows.get(0).group(1))).isCloseTo(25, within(0.5));
        assertThat(Double.parseDouble(rows.get(2).group(3))).as(out).isLessThan(1);
        assertThat(out)
                .containsPattern("red +256M +4[0-9][0-9]M .* 0\n")
                .containsPattern("red +256M .* 1\n +blue +256M +2[0-9][0-9]M .* 0\n");
        assertThat(out)
                .containsPattern("1 +100000 +9592\n +2 +200000 +17984\n +3 +300000 +25997\n +4 +400000 +33860\n")
                .containsPattern("The job spent 0\\.[0-9]{9} credits, and 9\\.[0-9]{9} went back");
        assertThat(out).contains("200.000000000", "Every credit is accounted for.");
        assertThat(traces.hostIds()).hasSize(1);
        assertThat(traces.find()).isEmpty();
        assertThat(directory).doesNotExist();
        assertThat(user.home()).doesNotExist();
    }
}
