package tycoon.protocol.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.protocol.Address;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.security.Digest;

class FailoverTest {
    private static final Peer BANK = new Peer(
            Name.BANK,
            Endpoint.of(List.of(new Address("a", 1), new Address("b", 1), new Address("c", 1)), Digest.ZERO));

    private final Failover failover = new Failover();
    private final List<String> tried = new ArrayList<>();

    private String call(Map<String, ErrorCode> faults) {
        return failover.call(BANK, (peer, toConnect) -> {
            String host = peer.endpoint().address();
            tried.add(host);
            if (faults.containsKey(host)) {
                throw new Failure(faults.get(host), host + " failed", "Wait.");
            }
            return host;
        });
    }

    @Test
    void theAddressThatAnsweredIsTriedFirstFromThenOn() {
        assertThat(call(Map.of())).isEqualTo("a");
        assertThat(call(Map.of("a", ErrorCode.NO_ANSWER, "b", ErrorCode.UNAVAILABLE)))
                .isEqualTo("c");
        assertThat(call(Map.of())).isEqualTo("c");
        assertThat(call(Map.of("c", ErrorCode.UNREACHABLE))).isEqualTo("a");
        assertThat(tried).containsExactly("a", "a", "b", "c", "c", "c", "a");
    }

    @ParameterizedTest
    @CsvSource({
        "UNREACHABLE, UNREACHABLE, UNREACHABLE, 3",
        "NO_ANSWER, UNREACHABLE, NO_ANSWER, 3",
        "UNREACHABLE, UNAVAILABLE, UNAVAILABLE, 3",
        "NO_ANSWER, CLOCK_SKEW, NO_ANSWER, 2",
        "UNREACHABLE, CLOCK_SKEW, CLOCK_SKEW, 2",
        "NO_ANSWER, INSUFFICIENT_FUNDS, INSUFFICIENT_FUNDS, 2",
        "BUSY, UNREACHABLE, BUSY, 1"
    })
    void aRequestThatMayHaveBeenCarriedOutIsNeverReportedAsNotSent(
            ErrorCode first, ErrorCode second, ErrorCode reported, int tries) {
        Failure failure = catchThrowableOfType(
                Failure.class, () -> call(Map.of("a", first, "b", second, "c", ErrorCode.UNREACHABLE)));

        assertThat(failure.code()).isEqualTo(reported);
        assertThat(tried).hasSize(tries);
    }
}
