package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class LinesTest {
    @Test
    void keepsACommandWholeSoThatItCanBeCopied() {
        assertThat(Lines.fit("tycoon: it is frozen\n  Add credits with 'tycoon fund host0 cpu 5 1h', and wait.", 40))
                .isEqualTo(
                        "tycoon: it is frozen\n  Add credits with\n    'tycoon fund host0 cpu 5 1h', and\n    wait.");
    }

    @Property(tries = 500, seed = "80")
    void keepsEveryWordAndOverrunsOnlyWithOne(@ForAll("texts") String text) {
        String fitted = Lines.fit(text, 30);

        assertThat(fitted.strip().split("\\s+")).isEqualTo(text.strip().split("\\s+"));
        assertThat(fitted.lines().map(String::stripTrailing).filter(line -> line.length() > 30))
                .allSatisfy(line -> assertThat(line.strip()).doesNotContain(" "));
        assertThat(Lines.fit(fitted, 30)).isEqualTo(fitted);
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(" ", " ", "   ", "\n", "a", "word", "'", "'tycoon fund", "x".repeat(35))
                .list()
                .ofMaxSize(60)
                .map(parts -> String.join("", parts));
    }

    @Test
    void aLongNameGetsALineOfItsOwnInATableThatWouldBeTooWide() {
        String name = "n".repeat(32);
        String figure = "1".repeat(24);

        assertThat(new Table("HOST", ">A", ">B", "NOTES")
                        .row("short", figure, figure, "x")
                        .row(name, 1, 2, "y")
                        .render()
                        .lines())
                .hasSize(4)
                .contains(name)
                .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(Terminal.WIDTH));
    }
}
