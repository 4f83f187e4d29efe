package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Credits;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.host.HostApi;

class HoldCheckTest {
    /** A hold of 10 at the bank is "settled released", and at the host "amount total closed told". */
    @ParameterizedTest
    @CsvSource({
        "2 0, 10 2 false true, 2 0, ''",
        "2 0, 10 5 false false, 2 0, ''",
        "2 0, 10 5 true true, 5 5, ''",
        "2 0, 10 2 false true, 5 5, ''",
        "0 0, , 0 0, ''",
        "2 0, , 2 0, the bank has paid 2",
        ", 10 0 false true, , no record",
        "2 0, 11 2 false true, 2 0, it is for 10",
        "3 0, 10 2 false false, 3 0, the bank has paid 3",
        "2 0, 10 3 false true, 2 0, the host has charged 3",
        "2 0, 10 2 true true, 2 0, only at the host",
        "2 8, 10 2 false true, 2 8, only at the bank"
    })
    void onlyWhatNoSettlementOnItsWayExplainsIsAFault(String before, String host, String after, String fault) {
        Optional<String> found = HoldCheck.disagreement(
                atBank(before),
                words(host)
                        .map(word -> new HostApi.HoldReport(
                                1,
                                Credits.parse(word[0]),
                                Credits.parse(word[1]),
                                Boolean.parseBoolean(word[2]),
                                Boolean.parseBoolean(word[3]))),
                atBank(after));

        assertThat(found.isPresent()).isEqualTo(!fault.isEmpty());
        assertThat(found.orElse("")).contains(fault);
    }

    private static Optional<BankApi.HoldState> atBank(String text) {
        return words(text)
                .map(word -> new BankApi.HoldState(
                        1, Credits.of(10), Credits.parse(word[0]), Credits.parse(word[1]), Credits.ZERO));
    }

    private static Optional<String[]> words(String text) {
        return Optional.ofNullable(text).map(line -> line.split(" "));
    }
}
