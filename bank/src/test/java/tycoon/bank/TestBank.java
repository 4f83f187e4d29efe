package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import tycoon.market.Credits;
import tycoon.protocol.Certificate;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.TypedText;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.MerkleTree;
import tycoon.security.SigningKey;
import tycoon.security.VerifyingKey;
import tycoon.service.Columns;
import tycoon.service.Listen;
import tycoon.service.PostgresUrl;
import tycoon.service.Service;
import tycoon.service.Storage;
import tycoon.testing.TestPostgres;

/** A real bank on a loopback port, with a clock that moves only when told, and the people who use it. */
final class TestBank implements AutoCloseable {
    static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
    static final SecureRandom RANDOM = new SecureRandom();

    /** While there is one, new banks are founded in it. */
    static Optional<TestPostgres> postgres = Optional.empty();

    final Path directory;
    final Clock clock = ((InstantSource) this::now).withZone(ZoneOffset.UTC);

    private final Https https = new Https();
    private final Map<String, Identity> members = new ConcurrentHashMap<>();
    private final Map<Service, Jdbi> opened = new ConcurrentHashMap<>();
    private volatile Instant now = START;
    private volatile Service service;

    TestBank(Path directory) {
        this.directory = directory;
        postgres.ifPresent(
                server -> Vault.storage(directory, Optional.of(newDatabase())).save());
        this.service = start();
    }

    static PostgresUrl newDatabase() {
        return PostgresUrl.parse(postgres.orElseThrow().newUrl());
    }

    /** A new bank whose admin has joined. */
    static TestBank founded(Path directory) {
        TestBank bank = new TestBank(directory);
        bank.join(bank.adminInvite());
        return bank;
    }

    private Service start() {
        return Bank.start(directory, Listen.loopback(0), clock, RANDOM);
    }

    void restart() {
        service.close();
        service = start();
    }

    /** Stops the bank, does something to its directory, and starts it. */
    void whileStopped(Runnable work) {
        service.close();
        work.run();
        service = start();
    }

    /** Moves the clock, and waits until the bank has applied each period that has ended. */
    void pass(Duration time) {
        advance(time);
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofMinutes(1))
                .until(() -> !database().withHandle(Treasury::schedule).isDue(now));
    }

    Credits available(String name) {
        return database()
                .withHandle(sql -> new StoredBooks(sql).account(new Name(name)).available());
    }

    /** The first fault that the bank's own audit finds. */
    Optional<String> fault() {
        return Bank.audit(directory, clock).fault();
    }

    Instant now() {
        return now;
    }

    void advance(Duration time) {
        now = now.plus(time);
    }

    Peer peer() {
        return new Peer(Name.BANK, service.endpoint());
    }

    /** Reaches the bank on whichever port it has since its last start. */
    Transport transport() {
        return (peer, path, body) -> https.post(peer(), path, body);
    }

    Invite adminInvite() {
        return Invite.parse(TypedText.read(Bank.adminInvite(directory)));
    }

    Invite invite(String name, Role role, String credits) {
        return as("admin").invite(new Name(name), role, Credits.parse(credits), Duration.ofHours(1), RANDOM);
    }

    BankClient add(String name, Role role, String credits) {
        join(invite(name, role, credits));
        return as(name);
    }

    Identity join(Invite invite) {
        return join(invite.name().text(), invite.secret(), keyOf(invite.name().text()));
    }

    Identity join(String name, Bytes secret, SigningKey key) {
        Request<BankApi.Join> request = new Request<>(
                newId(),
                new Name(name),
                Name.BANK,
                now,
                BankApi.JOIN.path(),
                Optional.empty(),
                new BankApi.Join(secret, key.verifyingKey()));
        BankApi.Joined joined = Json.read(
                transport().post(peer(), BankApi.JOIN.path(), Json.write(request.sign(key))), BankApi.Joined.class);
        Trust trust = new Trust(joined.bulletin().orElseThrow());
        Certificate certified = trust.certificate(joined.certificate());
        Identity identity = new Identity(certified.name(), certified.role(), key, joined.certificate(), peer(), trust);
        members.put(name, identity);
        return identity;
    }

    /** Always the same key for a name, so that stored ledgers can be opened by their members. */
    static SigningKey keyOf(String name) {
        return SigningKey.ed25519(new SecureRandom() {
            @Override
            public void nextBytes(byte[] bytes) {
                System.arraycopy(Digest.of(name.getBytes(UTF_8)).toArray(), 0, bytes, 0, bytes.length);
            }
        });
    }

    Caller caller(String name) {
        return new Caller(members.get(name), transport(), clock, RANDOM);
    }

    BankClient as(String name) {
        return new BankClient(caller(name));
    }

    VerifyingKey key() {
        return members.get("admin").bankKey();
    }

    /** A connection of the test's own, beside the bank's. */
    Jdbi database() {
        Storage storage = Vault.storage(directory, Optional.empty());
        return storage.isShared()
                ? opened.computeIfAbsent(service, key -> storage.open())
                : Jdbi.create("jdbc:sqlite:" + storage.file());
    }

    /** Every row that has to do with money. */
    List<Map<String, Object>> money() {
        return database()
                .withHandle(sql -> Stream.of("blocks", "entries", "balances", "holds")
                        .flatMap(table ->
                                sql.select("SELECT * FROM " + table + " ORDER BY 1").mapToMap().list().stream())
                        .toList());
    }

    /** Checks every block's signature, link and root, and that the stored balances are what the entries add up to. */
    void audit() {
        database().useTransaction(sql -> {
            Tally tally = new Tally();
            Digest previous = Digest.ZERO;
            long number = 0;
            for (Envelope signed : sql.select("SELECT header FROM blocks ORDER BY number")
                    .map(Columns.json("header", Envelope.class))
                    .list()) {
                BlockHeader header = BlockHeader.STATEMENT.verify(signed, key());
                List<Bytes> leaves = sql.select("SELECT json FROM entries WHERE block = ? ORDER BY number", ++number)
                        .map((row, context) -> Bytes.of(row.getString(1).getBytes(UTF_8)))
                        .list();
                Digest root = new MerkleTree(leaves).root();
                assertThat(header)
                        .isEqualTo(new BlockHeader(number, previous, root, tally.next(), leaves.size(), header.time()));
                leaves.forEach(leaf -> tally.add(Json.read(leaf.toArray(), Entry.class)));
                previous = Digest.of(signed.payload().toArray());
            }
            tally.assertAgreesWith(new StoredBooks(sql));
            assertThat(sql.select("SELECT count(*) FROM entries")
                            .mapTo(Long.class)
                            .one())
                    .isEqualTo(tally.next() - 1);
        });
        assertThat(fault()).isEmpty();
    }

    static RequestId newId() {
        return RequestId.random(RANDOM);
    }

    static Payment payment(String payee, String amount) {
        return new Payment(new Name(payee), Credits.parse(amount), Optional.empty());
    }

    static BankApi.Settlement settlement(long hold, String total, boolean release) {
        return new BankApi.Settlement(hold, Credits.parse(total), release);
    }

    static BankApi.Balance balance(String available, String held) {
        return new BankApi.Balance(Credits.parse(available), Credits.parse(held));
    }

    static Problem refusalOf(Runnable call) {
        Failure failure = catchThrowableOfType(Failure.class, call::run);
        assertThat(failure).as("a refusal").isNotNull();
        return failure.problem();
    }

    @Override
    public void close() {
        service.close();
    }
}
