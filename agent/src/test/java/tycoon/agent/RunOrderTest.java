package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.sls.Advertisement;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

class RunOrderTest {
    private static RunOrder order(int parts, String rate, List<String> command) {
        return new RunOrder(
                parts,
                Rate.parse(rate),
                command,
                new HostSet.All(),
                Blueprint.ANY,
                Optional.empty(),
                Duration.ofSeconds(20));
    }

    private static LiveHost host(
            String name, double cores, String price, String reserve, Advertisement.Availability availability) {
        Advertisement.Offer free = new Advertisement.Offer(1e9, Rate.ZERO, Rate.ZERO);
        SigningKey key = SigningKey.ed25519(new SecureRandom());
        return new LiveHost(
                new Advertisement(
                        new Name(name),
                        Envelope.sign(key, "any", new byte[1]),
                        FakeMarket.endpoint(1),
                        Instant.EPOCH,
                        new Advertisement.Offer(cores, Rate.parse(price), Rate.parse(reserve)),
                        free,
                        free,
                        availability,
                        List.of()),
                key.verifyingKey(),
                Duration.ZERO);
    }

    @Example
    void hostsAreRankedByTheCoresThatTheBidWins() {
        Advertisement.Availability open = Advertisement.Availability.OPEN;
        List<LiveHost> live = List.of(
                host("crowded", 64, "100", "0", open),
                host("idle", 2, "0", "0", open),
                host("large", 16, "1", "0", open),
                host("dear", 64, "0", "5", open),
                host("closing", 64, "0", "0", Advertisement.Availability.DRAINING));

        assertThat(order(1, "1", List.of("true")).candidates(live))
                .map(Name::text)
                .containsExactly("large", "idle", "crowded");
    }

    @Property(seed = "1", tries = 200)
    void theBidsTogetherNeverExceedTheRate(
            @ForAll @IntRange(min = 1, max = 256) int parts, @ForAll @IntRange(min = 1) int millionths) {
        RunOrder order = order(parts, BigDecimal.valueOf(millionths, 6).toPlainString(), List.of("true"));
        Rate all = Rate.sum(Stream.of(Resource.values()).map(order::bid)).times(parts);

        assertThat(all).isBetween(order.rate().times(0.99), order.rate());
    }

    @Property(seed = "2", tries = 30)
    void argumentsReachTheProgramAsTheyWereTyped(
            @ForAll @Chars({'\'', '"', '$', '`', '\\', ' ', '\n', '*', ';', 'a'}) @StringLength(max = 12) String word)
            throws IOException {
        String script = order(1, "1", List.of("printf", "[%s]", word))
                .script(0, List.of(new Name("host0")))
                .replace(RunPart.GROUP_FILE, "/dev/null");
        Process shell = new ProcessBuilder("sh", "-c", script).start();

        assertThat(shell.getInputStream()).hasContent("[" + word + "]");
    }

    @Property(seed = "3", tries = 200)
    void howeverOutputArrivesEachLineIsLabelledOnceAndUnlabelledOutputIsUntouched(
            @ForAll @Chars({'a', '\n', '\r'}) @StringLength(max = 40) String text,
            @ForAll @IntRange(min = 1, max = 9) int chunk) {
        String lines = text.replaceAll("(?d)([^\n]*\n|[^\n]+$)", "h: $1");

        assertThat(copied(text, chunk, "")).isEqualTo(text);
        assertThat(copied(text, chunk, "h: ")).isEqualTo(text.isEmpty() || text.endsWith("\n") ? lines : lines + "\n");
    }

    @Example
    void anEndlessLineIsBroken() {
        assertThat(copied("a".repeat(LabelledLines.MAX_LINE + 1), 5000, "h: ")
                        .lines()
                        .map(String::length))
                .containsExactly(LabelledLines.MAX_LINE + 3, 4);
    }

    private static String copied(String text, int chunk, String label) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        InputStream trickle = new ByteArrayInputStream(text.getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(chunk, length));
            }
        };
        assertThat(LabelledLines.copy(trickle, label, out)).isTrue();
        return out.toString(UTF_8);
    }
}
