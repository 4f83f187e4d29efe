package tycoon.sls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.sls.TestMarket.CLOCK;
import static tycoon.sls.TestMarket.NOW;
import static tycoon.sls.TestMarket.RANDOM;
import static tycoon.sls.TestMarket.advertisement;
import static tycoon.sls.TestMarket.refusalOf;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Rate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.protocol.sls.SlsApi.HostPage;
import tycoon.protocol.sls.SlsApi.HostQuery;
import tycoon.protocol.sls.SlsApi.Listing;
import tycoon.protocol.sls.SlsApi.Registration;
import tycoon.protocol.sls.SlsClient;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.service.Authenticator;

class LeasesTest {
    private static final Peer SLS = new Peer(new Name("sls0"), TestMarket.NOWHERE);
    private static final HostQuery ALL = new HostQuery(Optional.empty(), Optional.empty(), Limits.MAX_ITEMS);

    private final TestMarket market = new TestMarket();

    // A monotonic clock may start anywhere, and so may wrap around within a lease.
    private final AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 1000);

    private final Transport transport = new Registrar(
                    new Leases(RenewalBudget.DEFAULT, nanos::get), new Trust(market.bankKey()), CLOCK)
            .routes(new Authenticator(SLS.name(), new Trust(market.bankKey()), CLOCK))
            .direct();
    private final Identity host = market.identity("host0", Role.HOST);
    private final SlsClient alice = client(market.identity("alice", Role.USER), 0);

    private Caller caller(Identity identity, int secondsAhead) {
        return new Caller(identity, transport, Clock.offset(CLOCK, Duration.ofSeconds(secondsAhead)), RANDOM);
    }

    private SlsClient client(Identity identity, int secondsAhead) {
        return new SlsClient(caller(identity, secondsAhead), SLS);
    }

    private SlsApi.Lease register(Identity identity, int secondsAhead) {
        return client(identity, secondsAhead).register(advertisement(identity, NOW.plusSeconds(secondsAhead)));
    }

    private void pass(Duration time) {
        nanos.addAndGet(time.toNanos());
    }

    private List<Advertisement> verified(HostPage page) {
        return page.hosts().stream()
                .map(listing -> Advertisement.verify(listing.advertisement(), new Trust(market.bankKey())))
                .toList();
    }

    private List<Advertisement> live() {
        return verified(alice.hosts(ALL));
    }

    @ParameterizedTest
    @ValueSource(ints = {-300, 0, 300})
    void aLeaseLastsTwoMinutesWhateverTheHostsClockSays(int secondsAhead) {
        assertThat(register(host, secondsAhead))
                .isEqualTo(new SlsApi.Lease(
                        Duration.ofSeconds(30), Duration.ofSeconds(120), Optional.of(Duration.ofSeconds(2))));
        assertThat(live()).containsExactly(advertisement(host, NOW.plusSeconds(secondsAhead)));

        pass(Duration.ofMillis(119_999));
        assertThat(alice.hosts(ALL).hosts()).extracting(Listing::age).containsExactly(Duration.ofMillis(119_999));

        pass(Duration.ofMillis(1));
        assertThat(live()).isEmpty();
        assertThat(alice.hosts(new HostQuery(Optional.of(List.of(host.name())), Optional.empty(), 1))
                        .hosts())
                .isEmpty();
    }

    @Test
    void aRenewalStartsTheLeaseAgain() {
        register(host, 0);
        pass(Duration.ofSeconds(100));
        register(host, 100);
        pass(Duration.ofSeconds(100));

        assertThat(live()).containsExactly(advertisement(host, NOW.plusSeconds(100)));
    }

    @Test
    void anOlderAdvertisementNeitherReplacesNorProlongsANewer() {
        register(host, 10);
        pass(Duration.ofSeconds(100));

        assertThat(refusalOf(() -> register(host, 9)).code()).isEqualTo(ErrorCode.STALE);

        assertThat(live()).containsExactly(advertisement(host, NOW.plusSeconds(10)));
        pass(Duration.ofSeconds(20));
        assertThat(live()).isEmpty();
    }

    @Test
    void aHostWhoseClockWasSetBackIsHeardOnceItsLeaseHasEnded() {
        register(host, 290);
        pass(Duration.ofSeconds(120));

        register(host, -290);

        assertThat(live()).containsExactly(advertisement(host, NOW.minusSeconds(290)));
    }

    @Test
    void aRepeatedRequestIsNoSignOfLife() {
        RequestId id = RequestId.random(RANDOM);
        IntFunction<SlsApi.Lease> send = seconds -> caller(host, 0)
                .call(
                        SLS,
                        SlsApi.REGISTER,
                        id,
                        new Registration(Advertisement.STATEMENT.sign(
                                host.key(), advertisement(host, NOW.plusSeconds(seconds)))));
        SlsApi.Lease first = send.apply(0);
        pass(Duration.ofSeconds(100));

        assertThat(send.apply(0)).isEqualTo(first);
        assertThat(refusalOf(() -> send.apply(1)).code()).isEqualTo(ErrorCode.ID_REUSED);

        pass(Duration.ofSeconds(20));
        assertThat(live()).isEmpty();
    }

    @Test
    void cancellationsAndRenewalsTakeEffectInTheOrderThatTheHostMadeThem() {
        register(host, 1);
        client(host, 3).cancel();
        assertThat(refusalOf(() -> register(host, 2)).code()).isEqualTo(ErrorCode.STALE);
        assertThat(live()).isEmpty();

        register(host, 5);
        assertThat(refusalOf(client(host, 4)::cancel).code()).isEqualTo(ErrorCode.STALE);
        assertThat(live()).hasSize(1);
    }

    @Property(seed = "1", tries = 40)
    void pagesListEachLiveHostOnceInOrder(
            @ForAll Set<@IntRange(max = 12) Integer> dead,
            @ForAll Set<@IntRange(max = 12) Integer> alive,
            @ForAll Optional<@Size(min = 1, max = 20) List<@IntRange(max = 12) Integer>> asked,
            @ForAll @IntRange(min = 1, max = 5) int limit) {
        pass(Duration.ofSeconds(120));
        dead.forEach(number -> register(market.identity("node" + number, Role.HOST), 0));
        pass(Duration.ofSeconds(120));
        alive.forEach(number -> register(market.identity("node" + number, Role.HOST), 0));
        Optional<List<Name>> names = asked.map(
                list -> list.stream().map(number -> new Name("node" + number)).toList());

        List<Name> listed = new ArrayList<>();
        Optional<Name> after = Optional.empty();
        do {
            HostPage page = alice.hosts(new HostQuery(names, after, limit));
            assertThat(page.hosts()).hasSizeBetween(after.isPresent() ? 1 : 0, limit);
            verified(page).forEach(advertisement -> listed.add(advertisement.host()));
            after = page.next();
        } while (after.isPresent());

        assertThat(listed)
                .isEqualTo(alive.stream()
                        .filter(number -> asked.isEmpty() || asked.get().contains(number))
                        .map(number -> new Name("node" + number))
                        .sorted()
                        .toList());
    }

    @Test
    void onlyAHostMayAdvertiseAndOnlyItself() {
        Identity other = market.identity("host1", Role.HOST);
        Registration relayed = new Registration(Advertisement.STATEMENT.sign(host.key(), advertisement(host, NOW)));

        assertThat(refusalOf(() -> register(market.identity("bob", Role.USER), 0))
                        .code())
                .isEqualTo(ErrorCode.FORBIDDEN);
        assertThat(refusalOf(alice::cancel).code()).isEqualTo(ErrorCode.FORBIDDEN);
        assertThat(refusalOf(() -> client(other, 0).register(advertisement(host, NOW)))
                        .code())
                .isEqualTo(ErrorCode.FORBIDDEN);
        assertThat(refusalOf(() -> caller(other, 0).call(SLS, SlsApi.REGISTER, relayed))
                        .code())
                .isEqualTo(ErrorCode.BAD_SIGNATURE);
        assertThat(refusalOf(() -> register(new TestMarket().identity("host0", Role.HOST), 0))
                        .code())
                .isEqualTo(ErrorCode.BAD_SIGNATURE);
        assertThat(live()).isEmpty();
    }

    @Test
    void anAdvertisementThatClientsCouldNotVerifyIsRefused() {
        register(host, 0);
        Envelope foreign =
                new TestMarket().certify(host.name(), Role.HOST, host.key().verifyingKey());
        Identity miscertified = new Identity(host.name(), Role.HOST, host.key(), foreign, host.bank(), host.bankKey());

        assertThat(refusalOf(() -> client(host, 0).register(advertisement(miscertified, NOW)))
                        .code())
                .isEqualTo(ErrorCode.BAD_SIGNATURE);
        assertThat(live()).containsExactly(advertisement(host, NOW));
    }

    @Test
    void anAdvertisementFromAnotherTimeIsRefusedWithTheDifference() {
        assertThat(refusalOf(() -> client(host, 0).register(advertisement(host, NOW.plusSeconds(301))))
                        .cause())
                .contains("5m1s ahead of");
        assertThat(refusalOf(() -> client(host, 0).register(advertisement(host, NOW.minusSeconds(3600))))
                        .cause())
                .contains("1h behind");
    }

    @Test
    void aPaddedAdvertisementIsRefusedSoThatAFullPageFitsInAnAnswer() {
        String padded =
                new String(Json.write(advertisement(host, NOW)), UTF_8) + " ".repeat(Registrar.MAX_ADVERTISEMENT_BYTES);
        Envelope signed = Envelope.sign(host.key(), Advertisement.STATEMENT.payloadType(), padded.getBytes(UTF_8));

        assertThat(refusalOf(() -> caller(host, 0).call(SLS, SlsApi.REGISTER, new Registration(signed)))
                        .code())
                .isEqualTo(ErrorCode.TOO_LARGE);
        assertThat((Registrar.MAX_ADVERTISEMENT_BYTES + 100) * Limits.MAX_ITEMS).isLessThan(Limits.MAX_ANSWER_BYTES);
    }

    @Test
    void theLargestHonestAdvertisementIsAccepted() {
        Name name = new Name("h".repeat(32));
        SigningKey key = SigningKey.dsa(RANDOM);
        Envelope certificate = market.certify(name, Role.HOST, key.verifyingKey());
        Rate dear = Rate.parse("9000000000.123456789012345678");
        Advertisement.Offer offer = new Advertisement.Offer(1e18, dear, dear);
        Advertisement large = new Advertisement(
                name,
                certificate,
                new Endpoint("a".repeat(253), 65_535, Digest.ZERO),
                NOW,
                offer,
                offer,
                offer,
                Advertisement.Availability.OWNER_BUSY,
                Collections.nCopies(32, name),
                Optional.of(Collections.nCopies(16, name)),
                Optional.empty(),
                Optional.empty());

        client(new Identity(name, Role.HOST, key, certificate, host.bank(), host.bankKey()), 0)
                .register(large);

        assertThat(live()).containsExactly(large);
    }
}
