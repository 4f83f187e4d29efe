package tycoon.agent;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Rate;
import tycoon.protocol.Certificate;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Bulletin;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.SlsDirectory;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

@Timeout(60)
class DiscoveryTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final Name HOST = new Name("host0");
    private static final HostFilter CHEAP = new HostFilter(
            Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(Rate.parse("1")), List.of());

    private final FakeBank bank = new FakeBank();
    private final SigningKey key = SigningKey.ed25519(new SecureRandom());
    private final Map<String, Supplier<Object>> answers = new ConcurrentHashMap<>();
    private final List<String> notices = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Object> blackHole = new CompletableFuture<>();

    @TempDir
    Path home;

    private Discovery discovery;

    @BeforeEach
    void knowTwoServices() {
        Name user = new Name("alice");
        Identity identity = new Identity(
                user,
                Role.USER,
                key,
                bank.certify(user, Role.USER, key.verifyingKey()),
                peer("bank"),
                bank.key.verifyingKey());
        Transport transport = (peer, path, body) ->
                Json.write(requireNonNull(answers.get(peer.name().text())).get());
        Caller caller = new Caller(identity, transport, Clock.fixed(NOW, ZoneOffset.UTC), new Random(1));
        answers.put("bank", () -> new BankApi.SlsList(List.of(peer("sls1"), peer("sls2"))));
        new SlsDirectory(home, new BankClient(caller)).refresh();
        lists("sls1");
        lists("sls2");
        discovery = new Discovery(home, caller, notices::add, Concurrency.THREADS);
    }

    @AfterEach
    void releaseTheWaitingThreads() {
        blackHole.cancel(false);
    }

    private static Peer peer(String name) {
        return new Peer(new Name(name), FakeMarket.endpoint(1));
    }

    private void lists(String sls, SlsApi.Listing... listings) {
        answers.put(sls, () -> new SlsApi.HostPage(List.of(listings), Optional.empty()));
    }

    /** A host of one core, whose port tells its advertisements apart. */
    private SlsApi.Listing listing(String host, int secondsOld, long claimedAge, String price) {
        Advertisement.Offer offer = new Advertisement.Offer(1, Rate.parse(price), Rate.ZERO);
        Advertisement advertisement = new Advertisement(
                new Name(host),
                bank.certify(new Name(host), Role.HOST, key.verifyingKey()),
                FakeMarket.endpoint(1000 + secondsOld),
                NOW.minusSeconds(secondsOld),
                offer,
                offer,
                offer,
                Advertisement.Availability.OPEN,
                List.of());
        return new SlsApi.Listing(Advertisement.STATEMENT.sign(key, advertisement), Duration.ofSeconds(claimedAge));
    }

    private List<Instant> times() {
        return discovery.all().stream().map(host -> host.advertisement().time()).toList();
    }

    @ParameterizedTest
    @CsvSource({"420, 0", "-300, 0", "700, 400"})
    void anAdvertisementWithinALeaseAndTheClockSkewIsBelieved(int secondsOld, long claimedAge) {
        lists("sls1", listing("host0", secondsOld, claimedAge, "0"));

        assertThat(discovery.all()).hasSize(1);
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "421, 0, replay",
        "421, -999, replay",
        "1021, 1021, replay",
        "3600, 9223372036854775807, replay",
        "-301, 0, future"
    })
    void oneFromAnotherTimeIsIgnoredWhateverAgeTheSlsClaims(int secondsOld, long claimedAge, String word) {
        lists("sls1", listing("host1", 0, 0, "0"));
        lists("sls2", listing("host0", secondsOld, claimedAge, "0"));

        assertThat(discovery.all()).extracting(host -> host.name().text()).containsExactly("host1");
        assertThat(notices).singleElement().asString().contains("sls2", word);
    }

    @Test
    void anSlsThatLagsBehindAnotherIsNotBlamedAndTheNewerWordStands() {
        lists("sls1", listing("host0", 20, 20, "0"));
        lists("sls2", listing("host0", 5, 5, "0"));
        assertThat(times()).containsExactly(NOW.minusSeconds(5));

        lists("sls2");
        assertThat(times()).containsExactly(NOW.minusSeconds(5));
        assertThat(notices).isEmpty();
    }

    @Test
    void anSlsThatGoesBackOnItsOwnWordIsNamed() {
        lists("sls1", listing("host0", 5, 5, "0"));
        assertThat(times()).containsExactly(NOW.minusSeconds(5));

        lists("sls1", listing("host0", 20, 0, "0"));

        assertThat(times()).isEmpty();
        assertThat(notices).singleElement().asString().contains("sls1", "older than one that it listed before");
    }

    @Test
    void aCertificateThatALaterCommandRemembersExcusesNoOtherAndCanStillBeRevoked() {
        SlsApi.Listing listing = listing("host0", 5, 0, "0");
        lists("sls1", listing);
        new HostCache(home).remember(discovery.all().get(0));
        Advertisement honest = Advertisement.STATEMENT.unverified(listing.advertisement());
        Envelope forged = Certificate.STATEMENT.sign(key, Certificate.STATEMENT.unverified(honest.certificate()));

        assertThat(new HostCache(home).hasChecked(HOST, honest.certificate())).isTrue();
        assertThat(new HostCache(home).hasChecked(HOST, forged)).isFalse();

        Bulletin founding = Bulletin.founding(bank.key.verifyingKey());
        Trust later = new Trust(
                new Bulletin(1, founding.charter(), List.of(key.verifyingKey().fingerprint()), List.of()));
        Vetting vetting = new Vetting(later, Clock.fixed(NOW, ZoneOffset.UTC), new HostCache(home));
        assertThatThrownBy(() -> vetting.vet(listing, new Name("sls1"), HostFilter.ANY, 0))
                .hasMessageContaining("revoked");
    }

    @Test
    void anOldAdvertisementDoesNotLeadALaterCommandToAnOldAddress() {
        Function<SlsApi.Listing, LiveHost> live = listing -> new LiveHost(
                Advertisement.STATEMENT.unverified(listing.advertisement()), key.verifyingKey(), listing.age());
        Peer moved = new HostCache(home)
                .remember(live.apply(listing("host0", 5, 0, "0")))
                .peer();

        assertThat(new HostCache(home)
                        .remember(live.apply(listing("host0", 20, 0, "0")))
                        .peer())
                .isEqualTo(moved);
        assertThat(new HostCache(home).get(HOST).orElseThrow().peer()).isEqualTo(moved);
    }

    @Test
    void theFilterTheOrderAndTheLimitAreNotLeftToTheSls() {
        lists("sls1", listing("host0", 0, 0, "0.9"), listing("host1", 0, 0, "0.5"), listing("host2", 0, 0, "0.1"));
        lists("sls2", listing("host3", 0, 0, "2"), listing("host4", 0, 0, "3"));

        assertThat(discovery.select(CHEAP, HostOrder.VALUE, 2))
                .extracting(host -> host.name().text())
                .containsExactly("host2", "host1");
        assertThat(notices).singleElement().asString().contains("2 hosts", "sls2", "does not match");
    }

    @Test
    void pagesThatNeverEndAreCutShort() {
        SlsApi.HostPage page = new SlsApi.HostPage(List.of(listing("host0", 0, 0, "0")), Optional.of(HOST));
        answers.put("sls1", () -> page);

        assertThat(discovery.all()).hasSize(1);
        assertThat(notices).singleElement().asString().contains("sls1", "do not come to an end");
    }

    @Test
    void anSlsAndABankThatNeverAnswerAreNotWaitedFor() {
        answers.put("sls1", blackHole::join);
        answers.put("bank", blackHole::join);
        lists("sls2", listing("host0", 0, 0, "0"));

        assertThat(discovery.find(List.of(HOST))).hasSize(1);
    }
}
