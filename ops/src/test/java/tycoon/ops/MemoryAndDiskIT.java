package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.host.AccountStatus;

class MemoryAndDiskIT extends SharedMarket {
    private static final long MIB = 1L << 20;

    @BeforeAll
    void shortenTheGrace() {
        market.configure("market.memory_grace = \"4s\"").ok();
    }

    private static void awaitHolding(User user, int mebibytes) {
        await().until(() -> user.peek().vm().memory().usedBytes() >= mebibytes * MIB);
        user.ssh("host0", "until [ -e got ]; do pgrep -x perl >/dev/null || exit 1; sleep 0.1; done");
    }

    @Test
    void idleMemoryIsLentAndItsOwnerGetsItBackAfterAWarningAndOneKill() {
        User borrower = tenant(30_000);
        User owner = tenant(10_000);
        borrower.takeMemory(400);
        awaitHolding(borrower, 400);
        AccountStatus.Position lent = borrower.status("host0").memory();
        assertThat(lent.share()).isCloseTo(0.25, within(0.001));
        assertThat(lent.usage()).isGreaterThan(0.75);
        assertThat(lent.spent()).isGreaterThan(owner.peek().memory().spent());

        Instant asked = Instant.now();
        owner.takeMemory(340);
        await().until(() -> borrower.peek().vm().kills() > 0);
        assertThat(Duration.between(asked, Instant.now())).isGreaterThan(Duration.ofSeconds(4));
        awaitHolding(owner, 340);

        assertThat(owner.peek().vm().kills()).isZero();
        assertThat(borrower.tycoon("status").ok().replaceAll("\\s+", " "))
                .contains("kills 1", "(perl, ", "was killed for memory", "entitled to 128M");
        assertThat(borrower.ssh("host0", "pgrep -c perl || true")).isEqualTo("0");
    }

    @Test
    void whenBothGrowAsFastAsTheyCanOnlyTheOneOverItsEntitlementIsKilled() {
        User hog = tenant(10_000);
        User modest = tenant(10_000);
        CompletableFuture.allOf(
                        CompletableFuture.runAsync(() -> hog.takeMemory(2000)),
                        CompletableFuture.runAsync(() -> modest.takeMemory(220)))
                .join();

        await().until(() -> hog.peek().vm().kills() > 0);
        awaitHolding(modest, 220);
        assertThat(modest.peek().vm().kills()).isZero();
    }

    @Test
    void cacheGoesBackWithoutAKill() {
        User reader = tenant(30_000);
        User owner = tenant(10_000);
        reader.ssh(
                "host0",
                "head -c 110M /dev/zero > big && sync && for i in 1 2 3; do cat big; done >/dev/null; sleep 300 >/dev/null 2>&1 &");
        owner.takeMemory(440);
        awaitHolding(owner, 440);

        assertThat(reader.ssh("host0", "pgrep -c sleep; wc -c < big")).isEqualTo("1\n" + 110 * MIB);
        assertThat(reader.peek().vm().kills()).isZero();
    }

    @Test
    void aMinimumThatTheBidCannotHoldIsRefusedWithTheBidThatWould() {
        tenant(10_000);
        User user = newUser();
        Run.Result refusal = user.tycoon("create-account host0 1 --steady --interval 10000 --min-memory 384M");
        refusal.refused(1, "384M");
        assertThat(user.balance()).isEqualTo(new BankApi.Balance(Credits.of(1000), Credits.ZERO));

        String advised = Pattern.compile("That is ([0-9.]+) credits")
                .matcher(refusal.err())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        user.tycoon("create-account host0 1 " + advised + " --steady --interval 10000 --min-memory 384M")
                .ok();
        assertThat(user.peek().vm().memory().entitledBytes()).isBetween(384 * MIB, 392 * MIB);
        user.tycoon("set-minimum host0 450M").refused(1, "450M");
    }

    @Test
    void theDiskLimitIsHardMovesWithTheBidsAndDeletesNothing() {
        User small = tenant(30_000);
        User large = tenant(10_000);
        large.ssh("host0", "head -c 300M /dev/zero > kept");
        String fill =
                "for i in 1 2 3 4; do cat /dev/zero 2>/dev/null >> filler; sleep 1.2; done; du -m filler | cut -f1";
        assertThat(Integer.parseInt(small.ssh("host0", fill))).isBetween(100, 175);
        assertThat(small.tycoon("status").ok()).contains("The disk takes no more");
        large.ssh("host0", "head -c 20M /dev/zero > more");

        small.ssh("host0", "rm filler");
        small.tycoon("set-interval host0 disk 100").ok();
        assertThat(large.tycoon("ssh host0 --", "head -c 150M /dev/zero > refused")
                        .err())
                .contains("No space left");
        assertThat(large.ssh("host0", "rm refused; wc -c < kept")).isEqualTo(String.valueOf(300 * MIB));

        large.ssh("host0", "rm kept");
        await().until(() -> large.peek().vm().disk().usedBytes() < 24 * MIB);
        await().until(() -> small.peek().vm().disk().limitBytes() > 400 * MIB);
        small.ssh("host0", "head -c 350M /dev/zero > filler");
        await().untilAsserted(() -> assertThat(Integer.parseInt(
                        market.admin.run("du", "-sm", "market/host0/vms").ok().replaceAll("\\s.*", "")))
                .isLessThanOrEqualTo(512));
    }
}
