package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static tycoon.ops.SimulatedMarket.RANDOM;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Problem;
import tycoon.protocol.Request;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Messenger;
import tycoon.security.Bytes;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

/** Who may call what, tried over HTTPS against the real services. */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccessTest {
    /** A caller who gets any of these has not been heard by the route's handler. */
    private static final Set<ErrorCode> NOT_HEARD = EnumSet.of(
            ErrorCode.FORBIDDEN,
            ErrorCode.BAD_SIGNATURE,
            ErrorCode.REVOKED,
            ErrorCode.MISADDRESSED,
            ErrorCode.CLOCK_SKEW,
            ErrorCode.BUSY,
            ErrorCode.INTERNAL,
            ErrorCode.UNAVAILABLE,
            ErrorCode.UNREACHABLE,
            ErrorCode.NO_ANSWER);

    private final Map<Role, Messenger> standing = new EnumMap<>(Role.class);
    private final Map<Role, Messenger> revoked = new EnumMap<>(Role.class);
    private SimulatedMarket market;

    @BeforeAll
    void start(@TempDir Path directory) {
        market = new SimulatedMarket(directory, Clock.systemUTC());
        market.found();
        for (Role role : EnumSet.complementOf(EnumSet.of(Role.GUEST))) {
            standing.put(role, market.add("a-" + role, role).messenger());
            revoked.put(role, market.add("former-" + role, role).messenger());
            new BankClient(market.caller("admin"))
                    .call(CustodyApi.REVOKE, new CustodyApi.Subject(new Name("former-" + role)));
        }
        standing.put(Role.GUEST, Messenger.guest(SigningKey.ed25519(RANDOM), new Https(), Clock.systemUTC(), RANDOM));
        market.startOthers();
        for (ServiceKind kind : List.of(ServiceKind.SLS, ServiceKind.AUCTIONEER, ServiceKind.BROKER)) {
            assertThat(Waiting.until(() -> hasHeardOfRevocations(kind), Duration.ofMinutes(1)))
                    .isTrue();
        }
    }

    private boolean hasHeardOfRevocations(ServiceKind kind) {
        return market.caller(kind.toString())
                        .identity()
                        .trust()
                        .bulletin()
                        .revoked()
                        .size()
                == revoked.size();
    }

    @AfterAll
    void stop() {
        market.close();
    }

    private Optional<Problem> refusal(
            Messenger sender,
            Optional<Envelope> certificate,
            ServiceKind kind,
            Operation<?, ?> operation,
            Object body) {
        Request<Object> request = new Request<>(
                RequestId.random(RANDOM),
                sender.name(),
                market.peer(kind).name(),
                Instant.now(),
                operation.path(),
                certificate,
                body);
        return market.refusal(kind, operation, request.sign(sender.key()));
    }

    private Optional<Problem> refusal(Messenger sender, AccessTable.Row row) {
        return refusal(
                sender,
                Optional.of(sender.certificate()),
                row.service(),
                row.operation(),
                row.body().apply(sender));
    }

    private static void assertHeard(Role role, Optional<Problem> refusal) {
        refusal.ifPresent(problem -> {
            assertThat(problem.code()).as("%s: %s", role, problem).isNotIn(NOT_HEARD);
            assertThat(problem.cause()).doesNotContain("the request is not valid", "has no route");
        });
    }

    @Test
    void theTableHasEveryRoute() throws IOException, ReflectiveOperationException {
        Path sources = Path.of(System.getProperty("tycoon.checkout"), "protocol/src/main/java");
        List<Object> routes = new ArrayList<>();
        try (Stream<Path> files = Files.walk(sources)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith("Api.java")).toList()) {
                String name =
                        sources.relativize(file).toString().replace(".java", "").replace('/', '.');
                for (Field field : Class.forName(name).getFields()) {
                    if (field.get(null) instanceof Operation<?, ?> operation && !operation.equals(BankApi.JOIN)) {
                        routes.add(operation);
                    }
                }
            }
        }
        assertThat(routes)
                .containsExactlyInAnyOrderElementsOf(AccessTable.rows().stream()
                        .map(AccessTable.Row::operation)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("tycoon.ops.AccessTable#rows")
    void aRouteHearsItsRolesAndNobodyElse(AccessTable.Row row) {
        standing.forEach((role, sender) -> {
            if (row.allowed().contains(role)) {
                assertHeard(role, refusal(sender, row));
                assertThat(refusal(
                                        sender,
                                        Optional.empty(),
                                        row.service(),
                                        row.operation(),
                                        row.body().apply(sender))
                                .map(Problem::code))
                        .as("%s without a certificate", role)
                        .contains(ErrorCode.BAD_SIGNATURE);
            } else {
                assertThat(refusal(sender, row).map(Problem::code))
                        .as("%s", role)
                        .contains(ErrorCode.FORBIDDEN);
            }
        });
        revoked.forEach((role, sender) -> {
            if (row.operation().equals(CustodyApi.BULLETIN)) {
                assertHeard(role, refusal(sender, row));
            } else if (row.allowed().contains(role)) {
                // The JDK drops the body of a 401 to an upload, and the client then knows only the status.
                ErrorCode code = row.operation().equals(BrokerApi.UPLOAD) ? ErrorCode.BAD_SIGNATURE : ErrorCode.REVOKED;
                assertThat(refusal(sender, row).map(Problem::code))
                        .as("a revoked %s", role)
                        .contains(code);
            }
        });
    }

    @Test
    void noCertificateStandsInForAnInvite() {
        market.invite("awaited", Role.ADMIN);
        for (Messenger sender : Stream.concat(standing.values().stream(), revoked.values().stream())
                .toList()) {
            Messenger claimant = new Messenger(
                    new Name("awaited"),
                    sender.key(),
                    sender.certificate(),
                    sender.transport(),
                    sender.clock(),
                    RANDOM);
            BankApi.Join guess = new BankApi.Join(
                    Bytes.random(Invite.SECRET_BYTES, RANDOM), sender.key().verifyingKey());
            market.assertRefused(claimant, ServiceKind.BANK, BankApi.JOIN, guess, ErrorCode.BAD_INVITE);
        }
    }
}
