package tycoon.auctioneer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Credits;
import tycoon.market.Resource;

class ConservationTest extends HostFixture {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void whateverHappensEveryCreditIsEarnedOrReturned(long seed) {
        Random random = new Random(seed);
        List<Tenant> tenants = Stream.of("a", "b", "c")
                .map(name -> host.tenant(name).open(1 + random.nextInt(100), random.nextBoolean()))
                .toList();
        Credits funded = Credits.of(90);
        Credits returned = Credits.ZERO;
        for (int step = 0; step < 150; step++) {
            Tenant tenant = tenants.get(random.nextInt(tenants.size()));
            tenant.wanting(random.nextDouble() * 2).vm().wantedBytes = random.nextLong(TestHost.GIB);
            host.pass(Duration.ofMillis(random.nextInt(1500)));
            switch (random.nextInt(12)) {
                case 0, 1 -> {
                    Credits amount = new Credits(1 + random.nextLong(3_000_000_000L));
                    tenant.fund(tenant.hold(amount), 1 + random.nextInt(20));
                    funded = funded.plus(amount);
                }
                case 2 -> tenant.setInterval(1 + random.nextInt(1000));
                case 3 -> returned = returned.plus(tenant.refund().returned());
                case 4 -> host.crashFor(Duration.ofMillis(random.nextInt(5000)));
                case 5 -> host.bank.down = !host.bank.down;
                case 6 -> host.settle();
                default -> host.tick();
            }
        }
        host.bank.down = false;
        Credits spent = Credits.ZERO;
        for (Tenant tenant : tenants) {
            returned = returned.plus(tenant.refund().returned());
            spent = spent.plus(Credits.sum(Stream.of(Resource.values())
                    .map(resource -> tenant.status().position(resource).spent())));
        }

        assertThat(spent).isGreaterThan(Credits.ZERO).isEqualTo(host.bank.earned());
        assertThat(returned).isEqualTo(host.bank.released());
        assertThat(spent.plus(returned)).isEqualTo(funded);
    }
}
