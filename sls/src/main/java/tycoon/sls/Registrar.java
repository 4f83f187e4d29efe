package tycoon.sls;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import tycoon.protocol.Durations;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Sizes;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.protocol.sls.SlsApi.Lease;
import tycoon.protocol.sls.SlsApi.Registration;
import tycoon.security.Envelope;
import tycoon.service.Authenticator;
import tycoon.service.Call;
import tycoon.service.Routes;

/** Binds the SLS's operations to its leases, and lets in only what a client could verify and use. */
final class Registrar {
    /** Small enough that a full page of hosts fits in an answer. */
    static final int MAX_ADVERTISEMENT_BYTES = 6 * 1024;

    private final Leases leases;
    private final Trust trust;
    private final Clock clock;

    Registrar(Leases leases, Trust trust, Clock clock) {
        this.leases = leases;
        this.trust = trust;
        this.clock = clock;
    }

    Routes routes(Authenticator authenticator) {
        return new Routes(authenticator)
                .add(SlsApi.REGISTER, call -> completedFuture(register(call, authenticator)))
                .add(SlsApi.CANCEL, call -> completedFuture(cancel(call)))
                .add(SlsApi.HOSTS, call -> completedFuture(leases.page(call.body())))
                .quiet(SlsApi.REGISTER, SlsApi.HOSTS);
    }

    private Lease register(Call<Registration, Lease> call, Authenticator authenticator) {
        Envelope signed = call.body().advertisement();
        if (Json.write(signed).length > MAX_ADVERTISEMENT_BYTES) {
            throw new Failure(
                    ErrorCode.TOO_LARGE,
                    "the advertisement is over " + Sizes.format(MAX_ADVERTISEMENT_BYTES),
                    "Send only the fields that the protocol names.");
        }
        Advertisement advertisement = Advertisement.verify(signed, call.sender());
        // The bank's signature is the dearest part of a renewal, and the request has usually brought the same one.
        if (!authenticator.checked(advertisement.certificate()).equals(Optional.of(call.sender()))) {
            Advertisement.verify(signed, trust);
        }
        requireRecent(advertisement.time());
        return leases.renew(call.id(), advertisement, signed);
    }

    /** One dated far ahead would make all that the host sent after it look older. */
    private void requireRecent(Instant time) {
        Duration ahead = Duration.between(clock.instant(), time);
        if (ahead.abs().compareTo(Limits.MAX_CLOCK_SKEW) > 0) {
            throw new Failure(
                    ErrorCode.CLOCK_SKEW,
                    "the advertisement's time is " + Durations.format(ahead.abs())
                            + (ahead.isNegative() ? " behind" : " ahead of") + " the clock of the SLS",
                    "Set both clocks, as with NTP, and make it afresh.");
        }
    }

    private Empty cancel(Call<Empty, Empty> call) {
        leases.cancel(call.sender().name(), call.id(), call.time());
        return new Empty();
    }
}
