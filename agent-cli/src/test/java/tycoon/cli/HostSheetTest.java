package tycoon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Failure;

class HostSheetTest {
    private static List<HostSheet.Row> parse(String text) {
        return HostSheet.parse("p.csv", text, "weight", "price");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,4,0.25\nb,1.5,0",
                "```csv\na;4;0.25\nb;1.5;0\n```",
                "host,weight,price\na,4,0.25\nb,1.5,0\n",
                "Price (credits/s), HOST ,Note,Weight\n2.5E-1,a,\"big, old\",4\n0,b,,1.5\n",
                "Prices, Monday\n\nhost;weight;price;;\na;4;0,25;;\n;;;;\nb;1,500;0;;\n",
                "sep=;\na;4;0,250\nb;1,5;0\n",
                "# ours\nhost\tweight\tprice\na\t4\t.25\n# theirs\nb\t+1.500\t0\n",
                "\"host\",\"weight\",\"price\"\n\"a\", \"4\",\"0,25\"\nhost,weight,price\nb\u00a0,\"1,5\",0\n\u001a"
            })
    void aTableIsReadHoweverItWasSaved(String text) {
        assertThat(parse(text))
                .containsExactly(new HostSheet.Row("a", List.of(4.0, 0.25)), new HostSheet.Row("b", List.of(1.5, 0.0)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            host,weight,price~~# x~a,1,cheap | line 4, column 3 | is not a number
            a,1,1~b,-1,1                     | line 2, column 2 | from 0 up
            a,NaN,1                          | line 1, column 2 | is not a number
            a,1,1e999                        | line 1, column 3 | too large
            a,1                              | line 1, column 3 | price is missing
            ,1,1                             | line 1, column 1 | host is missing
            a,1,0,5                          | line 1, column 4 | more than 3 columns
            a,1,1~a,2,2                      | line 2, column 1 | also on line 1
            a,1,1~b,"2,2~c,1,1               | line 2, column 2 | quotation mark
            a;1;1,250                        | line 1, column 3 | decimals or thousands
            a;1,5;1.250                      | line 1, column 3 | decimals or thousands
            a,1.5,"1,250"                    | line 1, column 3 | decimals or thousands
            host,cores,price~a,1,1           | line 1, column 2 | host,weight,price
            a,1,1~Total,1,1                  | line 2, column 1 | totals
            host,weight,price                | p.csv            | lists no hosts
            """)
    void aFaultIsRefusedWithItsPlace(String text, String place, String words) {
        assertThatThrownBy(() -> parse(text.replace('~', '\n')))
                .isInstanceOf(Failure.class)
                .hasMessageContainingAll(place, words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,234,000", "1.234.000,0", "1,234,000.00", "1\u00a0234\u00a0000", "1'234'000"})
    void marksThatCanOnlyPartThousandsAreRead(String number) {
        assertThat(parse("a;1;" + number).get(0).numbers()).containsExactly(1.0, 1_234_000.0);
    }

    @Property(seed = "1")
    void anyTextIsReadOrRefusedInWords(
            @ForAll @StringLength(max = 14) @Chars({'a', '1', '.', ',', ';', '"', '\n', ' ', '#'}) String text) {
        try {
            assertThat(parse(text)).isNotEmpty().allMatch(row -> row.numbers().size() == 2);
        } catch (Failure e) {
            assertThat(e).hasMessageMatching("p.csv(, line \\d+, column \\d+: | lists no hosts).*");
        }
    }
}
