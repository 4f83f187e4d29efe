package tycoon.sls;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import tycoon.market.Rate;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.client.Identity;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Bytes;
import tycoon.security.Envelope;

/** Leases for numbered hosts, made without signatures so that there can be many. */
final class Crowd {
    private static final Identity SIGNER = new TestMarket().identity("any", Role.HOST);

    private final AtomicLong nanos = new AtomicLong();
    private final Random random = new Random(1);
    private final IdentityHashMap<Envelope, Advertisement> contents = new IdentityHashMap<>();

    final Leases leases;

    Crowd(RenewalBudget budget) {
        this.leases = new Leases(budget, nanos::get);
    }

    static Name name(int number) {
        return new Name("node" + number);
    }

    /** A host with a gibibyte of memory and ten of disk for each core. */
    static Advertisement host(int number, int cores, String price, String... labels) {
        return new Advertisement(
                name(number),
                SIGNER.certificate(),
                TestMarket.NOWHERE,
                TestMarket.NOW,
                new Advertisement.Offer(cores, Rate.parse(price), Rate.ZERO),
                new Advertisement.Offer(cores * 0x1p30, Rate.ZERO, Rate.ZERO),
                new Advertisement.Offer(cores * 10 * 0x1p30, Rate.ZERO, Rate.ZERO),
                Advertisement.Availability.OPEN,
                List.of(),
                Optional.of(Stream.of(labels).map(Name::new).toList()),
                Optional.empty(),
                Optional.empty());
    }

    SlsApi.Lease renew(int number) {
        return renew(host(number, 1, "0"));
    }

    SlsApi.Lease renew(Advertisement host) {
        Envelope token =
                new Envelope("", Bytes.of(new byte[0]), SIGNER.certificate().signatures());
        contents.put(token, host);
        return leases.renew(RequestId.random(random), host, token);
    }

    void cancel(int number) {
        leases.cancel(name(number), RequestId.random(random), TestMarket.NOW);
    }

    void pass(Duration time) {
        nanos.addAndGet(time.toNanos());
    }

    List<Advertisement> hosts(SlsApi.HostPage page) {
        return page.hosts().stream()
                .map(listing -> requireNonNull(contents.get(listing.advertisement())))
                .toList();
    }
}
