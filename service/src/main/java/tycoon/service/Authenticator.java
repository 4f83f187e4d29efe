package tycoon.service;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import java.time.Clock;
import java.time.Duration;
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
    /** How many requests one identity may make a second; twice as many may come at once. */
    public static final int REQUESTS_PER_SECOND = 1000;

    private static final int REMEMBERED_SENDERS = 200_000;

    private record Checked(long edition, Digest certificate) {}

    private final Name self;
    private final Trust trust;
    private final Clock clock;
    // Checking the bank's DSA signature costs eight times as much as checking a request's.
    private final Cache<Checked, Certificate> certificates = Caffeine.newBuilder()
            .maximumSize(REMEMBERED_SENDERS)
            .executor(Runnable::run)
            .build();
    private final Cache<Name, Bucket> allowances = Caffeine.newBuilder()
            .maximumSize(REMEMBERED_SENDERS)
            .expireAfterAccess(Duration.ofSeconds(10))
            .executor(Runnable::run)
            .build();

    private final Bucket guests = newAllowance();

    public Authenticator(Name self, Trust trust, Clock clock) {
        this.self = self;
        this.trust = trust;
        this.clock = clock;
    }

    <Q, A> Call<Q, A> authenticate(Operation<Q, A> operation, byte[] json) {
        Envelope envelope = parse(() -> Json.readStrictly(json, Envelope.class));
        Request<Q> request = parse(() -> Request.unverified(envelope, operation.request()));
        Certificate sender = certified(request.certificate()
                .orElseThrow(() -> new Failure(
                        ErrorCode.BAD_SIGNATURE, "the request has no certificate", "Join the market first.")));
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
        // Anyone can make any number of guests, so they have one allowance between them.
        Bucket allowance = sender.role() == Role.GUEST ? guests : allowances.get(sender.name(), name -> newAllowance());
        if (!allowance.tryConsume(1)) {
            throw new Failure(
                    ErrorCode.BUSY,
                    sender.name() + " has sent over " + REQUESTS_PER_SECOND + " requests a second",
                    "Slow down, then try again.");
        }
        return new Call<>(operation, sender, request.id(), request.time(), request.body());
    }

    /** For a newcomer, who has no certificate and signs with a key that the request itself carries. */
    <Q> Request<Q> authenticateNewcomer(Operation<Q, ?> operation, byte[] json, Function<Q, VerifyingKey> key) {
        Envelope envelope = parse(() -> Json.readStrictly(json, Envelope.class));
        Request<Q> request = parse(() -> Request.unverified(envelope, operation.request()));
        check(operation, envelope, request, key.apply(request.body()));
        return request;
    }

    /** Each bulletin may revoke any certificate, so what was checked under another is checked again. */
    private Certificate certified(Envelope certificate) {
        return certificates.get(
                new Checked(trust.bulletin().edition(), Digest.of(Json.write(certificate))),
                key -> verify(certificate));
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

    private static Bucket newAllowance() {
        return Bucket.builder()
                .withNanosecondPrecision()
                .addLimit(limit -> limit.capacity(2L * REQUESTS_PER_SECOND)
                        .refillGreedy(REQUESTS_PER_SECOND, Duration.ofSeconds(1)))
                .build();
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
