package tycoon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tycoon.protocol.Name;

class EarlyAnswersTest {
    private static final Name SLOW = new Name("host0");
    private static final Name QUICK = new Name("host1");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final CompletableFuture<Boolean> waiting = new CompletableFuture<>();
    private final OutputStream err = new OutputStream() {
        @Override
        public void write(int letter) {
            waiting.complete(true);
        }
    };
    private final EarlyAnswers answers = new EarlyAnswers(new Terminal(InputStream.nullInputStream(), out, err, false));

    @Test
    @Timeout(60)
    void aSlowHostDoesNotHoldUpTheOthersAndEachIsPrintedOnce() {
        answers.arrived(QUICK, "quick");
        waiting.join();
        assertThat(out.toString(UTF_8)).isEqualTo("quick\n");

        answers.arrived(SLOW, "slow");
        answers.print(List.of(SLOW, QUICK));

        assertThat(out.toString(UTF_8)).isEqualTo("quick\n\nslow\n");
    }
}
