package tycoon.protocol.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class JobPathsTest {
    @Property(seed = "1", tries = 500)
    void acceptsOnlyPathsThatStayInsideAndKeepsTheirMeaning(
            @ForAll @Chars({'.', '/', 'a', ' '}) @StringLength(min = 1, max = 10) String path) {
        if (path.startsWith("/") || ("/" + path + "/").contains("/../")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> JobPaths.requireInside(path))
                    .withMessageContaining("leaves the job's folder");
        } else {
            String clean = JobPaths.requireInside(path);
            assertThat(clean.equals(".") ? "/job" : "/job/" + clean)
                    .isEqualTo(Path.of("/job", path).normalize().toString());
            assertThat(JobPaths.requireInside(clean)).isEqualTo(clean);
        }
    }

    @Test
    void refusesWhatNoFileCanBeCalled() {
        for (String path : List.of("", "a\0b", "a".repeat(4001))) {
            assertThatIllegalArgumentException().isThrownBy(() -> JobPaths.requireInside(path));
        }
    }
}
