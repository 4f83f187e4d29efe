package tycoon.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubnetTest {
    @ParameterizedTest
    @CsvSource({
        "10.0.0.0/24, 10.0.0.255, true",
        "10.0.0.0/24, 10.0.1.0, false",
        "10.0.0.7, 10.0.0.7, true",
        "10.0.0.7, 10.0.0.6, false",
        "0.0.0.0/0, 200.1.2.3, true",
        "0.0.0.0/0, fd00::1, false",
        "fd00::/8, fdff::1, true",
        "fd00::/8, fc00::1, false"
    })
    void holdsTheAddressesThatShareItsFirstBits(String range, String address, boolean inside) {
        assertThat(Subnet.parse(range).contains(Subnet.parse(address).address()))
                .isEqualTo(inside);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "prometheus", "cafe", "10.0.0.0/33", "10.0.0/8", "10.0.0.256", "10.0.0.0/", "::/129"})
    void refusesWhatIsNoAddress(String text) {
        assertThatThrownBy(() -> Subnet.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("10.0.0.0/24");
    }

    @Property(tries = 1000, seed = "9")
    void anyTextIsASubnetThatHoldsItsOwnAddressOrIsRefused(@ForAll("texts") String text) {
        try {
            Subnet subnet = Subnet.parse(text);
            assertThat(subnet.contains(subnet.address())).isTrue();
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("neither an IP address");
        }
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of("1.2.3.4", "::", ":", ".", "/", "8", "ff", "999", " ")
                .list()
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
    }
}
