package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tycoon.market.Credits;
import tycoon.market.Rate;

@ExtendWith(NeedsVms.class)
@Tag("slow")
class BiddingIT {
    @Test
    void theAgentPlansFollowsAPriceAndLeavesNothingWithADeadHost() {
        try (TestMarket market = new TestMarket()) {
            market.up("--hosts", 2, "--memory", "512M", "--disk", "512M");
            User user = market.newUser();
            assertThat(user.tycoon("plan --rate 1").ok()).containsPattern("host0 .* 0.5 +100%\nhost1 .* 0.5 +100%");

            Run follower = user.begin("bid 10 --over 1000 --follow --every 1 --weights", weights(market));
            try {
                await().atMost(Duration.ofSeconds(60))
                        .until(() -> follower.soFar().contains("Following") || !follower.process.isAlive());
                assertThat(follower.soFar()).contains("[2/2]", "Following");
                Rate before = user.peek().cpu().bid();
                assertThat(market.admin
                                .tycoon("bid 100 --over 1000 --hosts host0")
                                .ok())
                        .contains("host0", "342");
                assertThat(market.admin.balance().held()).isBetween(Credits.of(99), Credits.of(100));
                market.admin.ssh("host0", "timeout 100 sha256sum /dev/zero >/dev/null 2>&1 &");
                await().atMost(Duration.ofSeconds(60))
                        .until(() -> user.peek().cpu().bid().compareTo(before.times(1.5)) > 0);
            } finally {
                follower.process.destroy();
                follower.end();
            }
            user.tycoon("refund all").ok();

            market.kill("host1");
            Run.Result bid = user.tycoon("bid 20 --over 1h");
            assertThat(bid.ok()).contains("host0").doesNotContain("host1");
            assertThat(bid.err()).contains("Leaving out host1");
            assertThat(user.balance().held()).isBetween(Credits.of(19), Credits.of(20));
            user.tycoon("refund host0").ok();
            assertThat(user.balance().held()).isEqualTo(Credits.ZERO);
            assertThat(user.balance().available()).isGreaterThan(Credits.of(999));
        }
    }

    private static Path weights(TestMarket market) {
        try {
            return Files.writeString(market.scratch.path().resolve("weights.csv"), "host0,1\nhost1,4\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
