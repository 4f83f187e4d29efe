package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void alignsColumnsAndDisarmsControlCharacters() {
        assertThat(new Table("NAME", ">N", "NOTE")
                        .row("a", 100, "x\u001b[2J")
                        .row("longer", 1, "")
                        .render())
                .isEqualTo("NAME      N  NOTE\na       100  x?[2J\nlonger    1");
    }

    @Test
    void foldsTheLastColumnToFitAndLosesNothing() {
        String note = "many words ".repeat(30).strip();
        String text = new Table("NAME", "NOTE").row("a", note).render();
        assertThat(text.lines()).allMatch(line -> line.length() <= Terminal.WIDTH);
        assertThat(text).isEqualToNormalizingWhitespace("NAME NOTE a " + note);
    }
}
