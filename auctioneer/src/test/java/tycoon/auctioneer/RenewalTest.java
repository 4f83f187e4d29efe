package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Rate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

class RenewalTest {
    private static final SlsApi.Lease BUSY =
            new SlsApi.Lease(Duration.ofSeconds(30), Duration.ofSeconds(120), Optional.of(Duration.ofSeconds(20)));
    private static final Envelope CERTIFICATE =
            Envelope.sign(SigningKey.ed25519(new SecureRandom()), "any", new byte[0]);
    private static final Advertisement SENT = at("1", Advertisement.Availability.OPEN);

    private static Advertisement at(String price, Advertisement.Availability availability) {
        Advertisement.Offer offer = new Advertisement.Offer(1, Rate.parse(price), Rate.ZERO);
        return offering(offer, offer, availability);
    }

    private static Advertisement withCpu(String price, double load) {
        return offering(
                new Advertisement.Offer(1, Rate.parse(price), Rate.ZERO, Optional.of(load)),
                SENT.memory(),
                SENT.availability());
    }

    private static Advertisement offering(
            Advertisement.Offer cpu, Advertisement.Offer space, Advertisement.Availability availability) {
        return new Advertisement(
                new Name("host0"),
                CERTIFICATE,
                new Endpoint("127.0.0.1", 1, Digest.ZERO),
                Instant.EPOCH,
                cpu,
                space,
                space,
                availability,
                List.of());
    }

    /** The first whole second at which it is due. */
    private static int due(Renewal last, Advertisement now) {
        return IntStream.range(0, 1000)
                .filter(second -> last.isDue(second * 1_000_000_000L, now))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "1, OPEN, 0, 30",
        "1, OPEN, 0.99, 33",
        "1.05, OPEN, 0, 30",
        "2, OPEN, 0, 20",
        "0, OPEN, 0.99, 22",
        "1, DRAINING, 0, 20"
    })
    void newsGoesEarlyButNoSoonerThanTheLeaseAllows(
            String price, Advertisement.Availability availability, double luck, int second) {
        assertThat(due(Renewal.granted(0, SENT, BUSY, luck), at(price, availability)))
                .isEqualTo(second);
    }

    @ParameterizedTest
    @CsvSource({"30, 2, 5", "100, 100, 100", "2, 2, 2"})
    void retriesKeepToTheLastTerms(int period, int early, int second) {
        SlsApi.Lease lease = new SlsApi.Lease(
                Duration.ofSeconds(period), Duration.ofSeconds(4L * period), Optional.of(Duration.ofSeconds(early)));
        Renewal once = Renewal.failed(0, Optional.of(Renewal.granted(0, SENT, lease, 0)), 0);

        assertThat(due(once, SENT)).isEqualTo(second);
        assertThat(due(Renewal.failed(0, Optional.of(once), 0), SENT)).isEqualTo(second);
    }

    @Test
    void aHostThatFoundNoRoomAsksSeldom() {
        assertThat(due(Renewal.turnedAway(0, 0), SENT)).isEqualTo(120);
    }

    @ParameterizedTest
    @CsvSource({"-5, 1", "0, 1", "9223372036854775807, 720"})
    void absurdTermsNeitherSpinNorSilenceTheHost(long period, int second) {
        SlsApi.Lease lease = new SlsApi.Lease(Duration.ofSeconds(period), Duration.ZERO, Optional.empty());

        assertThat(due(Renewal.granted(0, SENT, lease, 0), SENT)).isEqualTo(second);
    }

    @ParameterizedTest
    @CsvSource({"0, 0.02, 30", "0, 0.03, 20", "0.1, 0, 20"})
    void theRestlessPriceOfIdleCpusIsNoNews(double loadBefore, double loadNow, int second) {
        assertThat(due(Renewal.granted(0, withCpu("0.000001", loadBefore), BUSY, 0), withCpu("0.000003", loadNow)))
                .isEqualTo(second);
    }
}
