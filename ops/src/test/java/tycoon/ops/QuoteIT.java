package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.util.List;
import org.junit.jupiter.api.Test;
import tycoon.agent.Quote;
import tycoon.market.Credits;

class QuoteIT extends SharedMarket {
    private record Answer(List<Quote> hosts) {}

    @Override
    Object[] options() {
        return new Object[] {"--hosts", 2, "--memory", "1G", "--disk", "1G"};
    }

    @Test
    void aQuoteFollowsWhatATenantSpendsAndADeadHostIsNamed() {
        User user = market.admin;
        user.tycoon("create-account host0 10 --steady --interval 1000").ok();
        user.startWork("host0");
        await().until(() -> user.peek().cpu().usage() > 0.1);
        Quote half = user.tycoon("quote host0 --share 50% --over 1000 --forecast last --confidence 50% --json")
                .json(Answer.class)
                .hosts()
                .get(0);
        user.tycoon("delete-account host0 --yes").ok();

        // Twice the tenant's spending, which is above an idle host's floor and at most its bid.
        assertThat(half.budget()).isStrictlyBetween(Credits.parse("0.002"), Credits.parse("20.1"));
        assertThat(half.budget().toDecimal().doubleValue())
                .isCloseTo(2000 * half.price().bound().toDouble(), within(1e-6));

        market.kill("host1");
        Run.Result run = user.tycoon("quote --budget 10");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("A budget of 10 buys", "host0").doesNotContain("host1");
        assertThat(run.err()).contains("host1: ", "too short to trust on host0");
    }
}
