package tycoon.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Credits;
import tycoon.protocol.bank.BankApi;
import tycoon.security.Digest;

class NameTest {
    @Property(seed = "1")
    void acceptsExactlyTheDocumentedForm(
            @ForAll @StringLength(max = 34) @Chars({'a', 'z', '0', '9', '-', '_'}) String plain,
            @ForAll @StringLength(max = 1) String extra) {
        String text = plain + extra;
        boolean wellFormed = !text.isEmpty()
                && text.length() <= 32
                && "-_".indexOf(text.charAt(0)) < 0
                && text.chars().allMatch(letter -> "abcdefghijklmnopqrstuvwxyz0123456789-_".indexOf(letter) >= 0);

        assertThat(catchThrowable(() -> new Name(text)) == null).isEqualTo(wellFormed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Alice", "-rf", "..", "a/b", "a b", "a\n", "$(id)", "a'b", "<a>", "аlice"})
    void refusesWhatCouldMeanSomethingElse(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> new Name(text)).withMessageContaining("is not a name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "bank", "mint", "treasury"})
    void aReservedNameCannotBeInvited(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        new BankApi.NewInvite(new Name(text), Role.USER, Credits.ZERO, Duration.ofDays(1), Digest.ZERO))
                .withMessageContaining("reserved");
    }
}
