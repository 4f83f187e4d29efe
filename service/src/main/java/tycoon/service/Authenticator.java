package tycoon.service;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import tycoon.protocol.Certificate;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Request;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.json.Json;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;

/** Decides whether a request is from whom it says, meant for this service, recent and allowed. Safe for any thread. */
public final class Authenticator {

    private static final int REMEMBERED_SENDERS = 200_000;

    /** A request that is let in, and the allowance that it counts against. */
    record Admission<R>(R request, Allowance allowance) {}

    private record Claim(long edition, Digest payload) {}

    private record Checked(Digest envelope, Certificate certificate) {}

    private final Name self;
    private final Trust trust;
    private final Clock clock;
    // Checking the bank's DSA signature costs eight times as much as checking a request's.
    private final Cache<Claim, Checked> certificates = Caffeine.newBuilder()
            .maximumSize(REMEMBERED_SENDERS)
            .executor(Runnable::run)
            .build();
    // By key and not by name, so that the thief of a key that has been replaced cannot use up its owner's.
    private final Cache<VerifyingKey, Allowance> allowances = Caffeine.newBuilder()
            .maximumSize(REMEMBERED_SENDERS)
            .expireAfterAccess(Duration.ofMinutes(10))
            .executor(Runnable::run)
            .build();

    // Anyone can make any number of keys, so each of these kinds has one allowance between them.
    private final Allowance guests = new Allowance("guests");
    private final Allowance newcomers = new Allowance("newcomers");
    private final Allowance revoked = new Allowance("revoked keys");

    public Authenticator(Name self, Trust trust, Clock clock) {
        this.self = self;
        this.trust = trust;
        this.clock = clock;
    }

    <Q, A> Admission<Call<Q, A>> authenticate(Operation<Q, A> operation, byte[] json, Strangers.Ration ration) {
        Envelope envelope = parse(() -> Json.readStrictly(json, Envelope.class));
        Request<Q> request = parse(() -> Request.unverified(envelope, operation.request()));
        Certificate sender = certified(
                request.certificate()
                        .orElseThrow(() -> new Failure(
                                ErrorCode.BAD_SIGNATURE, "the request has no certificate", "Join the market first.")),
                ration);
        if (!sender.name().equals(request.sender())) {
            throw forged(request);
        }
        check(operation, envelope, request, sender.key());
        if (!operation.callers().contains(sender.role())) {
            throw new Failure(
                    ErrorCode.FORBIDDEN,
                    sender.name() + " has the role " + sender.role() + ", which may not use " + operation.path(),
                    "It takes one of the roles " + new TreeSet<>(operation.callers()) + ".");
        }
        Allowance allowance = sender.role() == Role.GUEST
                ? guests
                : allowances.get(
                        sender.key(), key -> new Allowance(sender.name().text()));
        allowance.countRequest();
        return new Admission<>(new Call<>(operation, sender, request.id(), request.time(), request.body()), allowance);
    }

    /** The bank learns that a key is revoked only from its database. Such keys must not each keep an allowance. */
    void noteRevoked(Certificate sender) {
        allowances.put(sender.key(), revoked);
    }

    /** For a newcomer, who has no certificate and signs with a key that the request itself carries. */
    <Q> Admission<Request<Q>> authenticateNewcomer(
            Operation<Q, ?> operation, byte[] json, Function<Q, VerifyingKey> key, Strangers.Ration ration) {
        Envelope envelope = parse(() -> Json.readStrictly(json, Envelope.class));
        Request<Q> request = parse(() -> Request.unverified(envelope, operation.request()));
        ration.take();
        check(operation, envelope, request, key.apply(request.body()));
        newcomers.countRequest();
        return new Admission<>(request, newcomers);
    }

    /** The certificate, if this very envelope has been checked under the present bulletin. */
    public Optional<Certificate> checked(Envelope signed) {
        return Optional.ofNullable(certificates.getIfPresent(claimOf(signed)))
                .filter(known -> known.envelope().equals(Digest.of(Json.write(signed))))
                .map(Checked::certificate);
    }

    /** Each bulletin may revoke any certificate, so what was checked under another is checked again. */
    private Claim claimOf(Envelope signed) {
        return new Claim(trust.bulletin().edition(), Digest.of(signed.payload().toArray()));
    }

    private Certificate certified(Envelope signed, Strangers.Ration ration) {
        return checked(signed).orElseGet(() -> checkAfresh(signed, ration));
    }

    private Certificate checkAfresh(Envelope signed, Strangers.Ration ration) {
        Claim claim = claimOf(signed);
        ration.take();
        Certificate certificate = verify(signed);
        // Guests, and other wrappings of a known certificate, can be made without end.
        if (certificate.role() != Role.GUEST && certificates.getIfPresent(claim) == null) {
            certificates.put(claim, new Checked(Digest.of(Json.write(signed)), certificate));
            ration.giveBack();
        }
        return certificate;
    }

    /** A guest vouches for their own key, and so may have no name but the one that comes from it. */
    private Certificate verify(Envelope certificate) {
        Certificate claim = Certificate.STATEMENT.unverified(certificate);
        return claim.role() == Role.GUEST && claim.name().equals(Name.ofGuest(claim.key()))
                ? Certificate.STATEMENT.verify(certificate, claim.key())
                : trust.certificate(certificate);
    }

    private void check(Operation<?, ?> operation, Envelope envelope, Request<?> request, VerifyingKey key) {
        if (!envelope.isSignedBy(key)) {
            throw forged(request);
        }
        if (!request.recipient().equals(self) || !request.operation().equals(operation.path())) {
            throw new Failure(
                    ErrorCode.MISADDRESSED,
                    "the request is for " + request.operation() + " of " + request.recipient() + ", and came to "
                            + operation.path() + " of " + self,
                    "Send it where it is addressed.");
        }
        Duration ahead = Duration.between(clock.instant(), request.time());
        if (ahead.abs().compareTo(Limits.MAX_CLOCK_SKEW) > 0) {
            throw new Failure(
                    ErrorCode.CLOCK_SKEW,
                    "the request's time is " + Durations.format(ahead.abs())
                            + (ahead.isNegative() ? " behind" : " ahead of") + " the clock of " + self
                            + ", and at most "
                            + Durations.format(Limits.MAX_CLOCK_SKEW) + " is allowed",
                    "Set both clocks, as with NTP, and send it afresh.");
        }
    }

    private static Failure forged(Request<?> request) {
        return new Failure(
                ErrorCode.BAD_SIGNATURE,
                "the request is not signed with the key of " + request.sender(),
                "Sign its exact bytes with the key that the bank certified.");
    }

    private static <T> T parse(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new Failure(
                    ErrorCode.INVALID_REQUEST,
                    "the request is not valid: " + e.getMessage(),
                    "Correct it and send it again.");
        }
    }
}
