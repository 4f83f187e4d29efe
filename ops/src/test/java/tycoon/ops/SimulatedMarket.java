package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tycoon.auctioneer.Auctioneer;
import tycoon.bank.Bank;
import tycoon.broker.Broker;
import tycoon.broker.BrokerLimits;
import tycoon.cli.Context;
import tycoon.cli.Terminal;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.TypedText;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Messenger;
import tycoon.protocol.client.Tunnel;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.security.PrivateFiles;
import tycoon.service.Listen;
import tycoon.service.Service;
import tycoon.sls.Sls;

/** A real bank, SLS, auctioneer and broker in this process, on loopback. Only the VMs are simulated. */
final class SimulatedMarket implements AutoCloseable {
    static final SecureRandom RANDOM = new SecureRandom();

    private final Path directory;
    private final Clock clock;
    private final List<Path> profiles;
    private final Https https = new Https();
    private final Map<ServiceKind, Service> services = new EnumMap<>(ServiceKind.class);

    /** Starts the bank alone, so that members can come and go before the others first hear from it. */
    SimulatedMarket(Path directory, Clock clock) {
        this.directory = directory;
        this.clock = clock;
        try (Stream<Path> files = Files.walk(directory)) {
            profiles = files.filter(file -> file.toString().endsWith(".json")).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        serve(ServiceKind.BANK, Bank.start(home(ServiceKind.BANK), Listen.loopback(0), clock, RANDOM));
    }

    /** Joins as {@code admin}, and returns the invite that was used. */
    Invite found() {
        Invite invite = Invite.parse(TypedText.read(Bank.adminInvite(home(ServiceKind.BANK))));
        join(invite);
        return invite;
    }

    Invite invite(String name, Role role) {
        Credits credits = Operation.PEOPLE.contains(role) ? Credits.of(100) : Credits.ZERO;
        return new BankClient(caller("admin")).invite(new Name(name), role, credits, Duration.ofHours(1), RANDOM);
    }

    Caller join(Invite invite) {
        Identity.join(directory.resolve(invite.name().text()), invite, https, clock, RANDOM);
        return caller(invite.name().text());
    }

    Caller add(String name, Role role) {
        return join(invite(name, role));
    }

    Caller caller(String name) {
        return new Caller(Identity.load(directory.resolve(name)).orElseThrow(), https, clock, RANDOM);
    }

    /** Each is named for its kind, and joins unless it has. */
    void startOthers() {
        for (ServiceKind kind : List.of(ServiceKind.SLS, ServiceKind.AUCTIONEER, ServiceKind.BROKER)) {
            if (Identity.load(home(kind)).isEmpty()) {
                add(kind.toString(), kind.role());
            }
        }
        Listen anywhere = Listen.loopback(0);
        serve(ServiceKind.SLS, Sls.start(home(ServiceKind.SLS), anywhere, clock, RANDOM));
        serve(
                ServiceKind.AUCTIONEER,
                Auctioneer.start(
                        home(ServiceKind.AUCTIONEER), anywhere, limits -> new SimulatedHypervisor(), clock, RANDOM));
        serve(
                ServiceKind.BROKER,
                Broker.start(home(ServiceKind.BROKER), anywhere, BrokerLimits.DEFAULT, clock, RANDOM));
    }

    /** Each start takes a free port, so the profiles that know the service by its pin are told the new one. */
    private void serve(ServiceKind kind, Service service) {
        services.put(kind, service);
        Pattern port = Pattern.compile(
                "\\d+(?=,\\s*\"pin\": \"" + service.endpoint().pin().hex() + ")");
        try {
            for (Path file : profiles) {
                String before = Files.readString(file);
                String after = port.matcher(before)
                        .replaceAll(String.valueOf(service.endpoint().port()));
                if (!after.equals(before)) {
                    PrivateFiles.replace(file, after.getBytes(UTF_8));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Peer peer(ServiceKind kind) {
        return new Peer(
                new Name(kind.toString()), requireNonNull(services.get(kind)).endpoint());
    }

    Path home(ServiceKind kind) {
        return directory.resolve(kind.toString());
    }

    Receipt hold(Caller payer, ServiceKind payee, int credits) {
        BankApi.Payment payment =
                new BankApi.Payment(new Name(payee.toString()), Credits.of(credits), Optional.empty());
        return new BankClient(payer)
                .hold(RequestId.random(RANDOM), List.of(payment))
                .get(0);
    }

    /** Runs a command with a profile, and adds what it says to two streams. Returns its exit status. */
    int run(String profile, OutputStream out, OutputStream err, String... command) {
        Map<String, String> environment =
                Map.of("TYCOON_HOME", directory.resolve(profile).toString(), "HOME", directory.toString());
        Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err, false);
        return new tycoon.cli.Program(Main.catalogue(), new Context(terminal, environment, https, clock, RANDOM))
                .run(command);
    }

    /** Runs a command that must succeed, and returns its result. */
    String output(String profile, String... command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(run(profile, out, err, command))
                .as(() -> String.join(" ", command) + ": " + err.toString(UTF_8))
                .isZero();
        return out.toString(UTF_8).strip();
    }

    /** Sends a signed request in the way that its route takes, and returns the refusal if there is one. */
    Optional<Problem> refusal(ServiceKind kind, Operation<?, ?> operation, Envelope request) {
        Peer peer = peer(kind);
        try {
            if (operation.equals(HostApi.SSH)) {
                Tunnel.open(peer, operation.path(), request).close();
            } else if (operation.equals(BrokerApi.UPLOAD)) {
                https.upload(peer, operation, request, body -> body.write(new byte[1024]));
            } else if (operation.equals(BrokerApi.DOWNLOAD)) {
                https.download(peer, operation, request, InputStream::readAllBytes);
            } else {
                https.post(peer, operation.path(), Json.write(request));
            }
            return Optional.empty();
        } catch (Failure e) {
            return Optional.of(e.problem());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    <Q> void assertRefused(Messenger sender, ServiceKind kind, Operation<Q, ?> operation, Q body, ErrorCode code) {
        assertThat(refusal(kind, operation, sender.sign(peer(kind), operation, body))
                        .map(Problem::code))
                .as("%s by %s", operation.path(), sender.name())
                .contains(code);
    }

    @Override
    public void close() {
        List<Service> lastFirst = new ArrayList<>(services.values());
        Collections.reverse(lastFirst);
        lastFirst.forEach(Service::close);
    }
}
