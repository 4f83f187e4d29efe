package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;

class PurseTest {
    @Property(tries = 300, seed = "5")
    void everyCreditIsInOnePlaceAndNoPayerGetsMoreThanTheyGave(@ForAll long seed) {
        Random random = new Random(seed);
        Purse purse = new Purse(
                LongStream.range(0, 1 + random.nextInt(4))
                        .mapToObj(hold -> new Purse.Deposit(
                                hold,
                                new Name("payer" + hold),
                                new Credits(1 + random.nextInt(1000)),
                                false,
                                Credits.ZERO))
                        .toList(),
                Credits.ZERO,
                Credits.ZERO,
                Optional.empty());
        Credits budget = purse.budget();
        for (Purse.Deposit deposit : purse.deposits()) {
            purse = purse.claiming(deposit, random.nextInt(4) > 0);
            Credits sent = part(purse.available(), random);
            purse = purse.funding(sent);
            assertThat(purse.uncommitted().plus(sent).plus(purse.charged()).plus(purse.refunded()))
                    .isEqualTo(budget);
            Credits settled = part(sent, random);
            purse = purse.closing(settled, sent.minus(settled));
        }
        while (!purse.isEmpty()) {
            purse = purse.refunding(RequestId.random(random)).afterRefund(random.nextBoolean());
            assertThat(purse.uncommitted().plus(purse.charged()).plus(purse.refunded()))
                    .isEqualTo(budget);
        }
        assertThat(purse.deposits()).noneMatch(deposit -> deposit.refunded().exceeds(deposit.amount()));
    }

    private static Credits part(Credits whole, Random random) {
        return new Credits(random.nextLong(whole.nanos() + 1));
    }
}
