package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;

class JobsIT extends BrokerMarket {
    private static final String SQUEEZE = """
            name: squeeze
            setup: echo $RANDOM$$ > /tmp/set-up
            command: |
              test -s /tmp/set-up && test ! -e left-over && touch left-over && sleep 0.5
              mkdir out && gzip < "in/file $TYCOON_TASK_INDEX" > out/$TYCOON_TASK_INDEX.gz
              sha256sum < "in/file $TYCOON_TASK_INDEX" | cut -c1-64
              echo "$GREETING" >&2
            array: 1-24
            env: {GREETING: 'it''s $HOME; `id`'}
            inputs: [in]
            outputs: [out]
            """;

    @Test
    void anArrayCompressesAndChecksumsFilesOnBothHostsAndTheChangeComesBack() throws Exception {
        User user = newUser();
        Path folder = Files.createDirectories(user.scratch().resolve("squeeze/in"));
        List<String> sums = new ArrayList<>();
        for (int index = 1; index <= 24; index++) {
            byte[] content = new byte[10_000 * index];
            new Random(index).nextBytes(content);
            Files.write(folder.resolve("file " + index), content);
            sums.add(HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(content)));
        }
        Files.writeString(folder.resolveSibling("job.yaml"), SQUEEZE);

        JobId job = JobId.parse(
                user.tycoon("submit --budget 10 --wait squeeze/job.yaml").ok());

        Run.Result logs = user.tycoon("logs", job);
        assertThat(logs.ok().lines()).containsExactlyElementsOf(sums);
        assertThat(logs.err().lines()).hasSize(24).containsOnly("it's $HOME; `id`");
        user.tycoon("fetch", job, "squeezed").ok();
        for (int index = 1; index <= 24; index++) {
            try (InputStream unpacked = new GZIPInputStream(
                    Files.newInputStream(user.scratch().resolve("squeezed/out/" + index + ".gz")))) {
                assertThat(unpacked.readAllBytes()).isEqualTo(Files.readAllBytes(folder.resolve("file " + index)));
            }
        }
        assertThat(user.tycoon("jobs", job).ok()).contains("a VM on host0", "a VM on host1");
        JobStatus status = finish(user, job);
        assertThat(status.spent()).isGreaterThan(Credits.ZERO);
        assertThat(user.balance())
                .isEqualTo(new BankApi.Balance(Credits.of(1000).minus(status.spent()), Credits.ZERO));
        assertThat(market.member("broker").accounts("all")).isEmpty();
    }

    @Test
    void aGiftWorksForOneOfThoseWhoRaceToUseItAndGivesThemThatJobAlone() {
        User payer = newUser();
        JobId own = submit(payer, "--budget 1", "true");
        String token = payer.tycoon("token create 5").ok();
        List<User> guests = Stream.of("a", "b", "c")
                .map(name -> new User("guest-" + name, payer.scratch()))
                .toList();

        List<Run.Result> tries = guests.stream()
                .map(guest -> guest.begin("submit --token " + token + " --", "echo begun; echo half > part; sleep 300"))
                .toList()
                .stream()
                .map(Run::end)
                .toList();

        List<Run.Result> won =
                tries.stream().filter(result -> result.status() == 0).toList();
        assertThat(won).hasSize(1);
        tries.stream().filter(result -> result.status() != 0).forEach(result -> result.refused(1, "already been used"));
        User guest = guests.get(tries.indexOf(won.get(0)));
        JobId job = JobId.parse(won.get(0).ok());
        Run following = guest.begin("logs --follow", job);
        await().until(() -> following.soFar().contains("begun"));
        guest.tycoon("fetch", job, "so-far").ok();
        assertThat(guest.scratch().resolve("so-far/part")).hasContent("half");
        guest.tycoon("cancel", own).refused(1, "no job " + own);
        guest.tycoon("cancel", job).ok();
        assertThat(following.end().out()).isEqualTo("begun\n");
        Credits spent = finish(guest, job).spent().plus(finish(payer, own).spent());
        assertThat(payer.balance().available()).isEqualTo(Credits.of(1000).minus(spent));
    }

    @Test
    void aJobThatIsOutOfMoneyPausesAndGoesOnWhereItWasAfterABoost() {
        User user = newUser();
        JobId job = submit(
                user,
                "--budget 1 --deadline 2s --no-backups",
                "echo begun; timeout 10 sha256sum /dev/zero & timeout 10 sha256sum /dev/zero; echo ended");
        await().until(() -> peek(user, job).state() == JobStatus.State.PAUSED);
        assertThat(user.tycoon("jobs").ok()).contains("paused", "out of money");

        user.tycoon("boost " + job + " 5 --deadline 10m").ok();

        assertThat(finish(user, job).state()).isEqualTo(JobStatus.State.DONE);
        assertThat(user.tycoon("logs", job).ok()).isEqualTo("begun\nended");
    }

    @Test
    void failedTasksAreRetriedSlowOnesAreEndedAndWaitingSaysSo() {
        User user = newUser();
        Run.Result result = user.tycoon(
                "submit --budget 1 --array 1-3 --retries 1 --time-limit 2s --wait --",
                "case $TYCOON_TASK_INDEX in 2) exit 7;; 3) sleep 100;; esac");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("2 of 3 tasks failed");
        assertThat(user.tycoon("jobs", result.out().strip()).ok()).contains("exit status 7", "time limit of 2s");
    }
}
