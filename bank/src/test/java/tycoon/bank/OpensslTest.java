package tycoon.bank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Envelope;

/** Runs the commands that the documentation gives for checking a receipt, exactly as it has them. */
@Timeout(120)
class OpensslTest {
    private record Run(int status, String output) {}

    @TempDir
    Path directory;

    private TestBank bank;
    private BankClient alice;

    @BeforeAll
    static void requireTools() {
        for (String tool : List.of("openssl", "jq", "basenc")) {
            boolean found = Stream.of(System.getenv("PATH").split(":"))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool)));
            if (Boolean.getBoolean("tycoon.skipNone")) {
                assertThat(found).as("%s is installed", tool).isTrue();
            }
            assumeTrue(found, tool + " is not installed");
        }
    }

    @BeforeEach
    void start() {
        bank = TestBank.founded(directory.resolve("bank"));
        bank.add("host0", Role.HOST, "0");
        Identity identity = Identity.join(
                directory.resolve("home"),
                bank.invite("alice", Role.USER, "100"),
                new Https(),
                bank.clock,
                TestBank.RANDOM);
        alice = new BankClient(new Caller(identity, new Https(), bank.clock, TestBank.RANDOM));
    }

    @AfterEach
    void stop() {
        bank.close();
    }

    private Run check(Receipt receipt) throws IOException, InterruptedException {
        String page = Files.readString(Path.of(System.getProperty("tycoon.checkout"), "docs", "protocol.md"));
        List<String> scripts = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
                .matcher(page.split("## Checking a receipt\n")[1].split("\n## ")[0])
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(scripts).hasSize(2);
        Files.writeString(directory.resolve("receipt.json"), Json.pretty(receipt));
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", String.join("", scripts))
                .directory(directory.toFile())
                .redirectErrorStream(true);
        shell.environment().put("TYCOON_HOME", directory.resolve("home").toString());
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output);
    }

    @Test
    void acceptsAReceiptFromEveryPlaceInABlock() throws IOException, InterruptedException {
        List<Receipt> receipts = new ArrayList<>(alice.hold(newId(), Collections.nCopies(6, payment("host0", "1"))));
        receipts.add(alice.receipt(1));

        for (Receipt receipt : receipts) {
            Run run = check(receipt);

            assertThat(run.output())
                    .startsWith("Verified OK\n")
                    .contains("\"number\": " + receipt.unverified().number());
            assertThat(run.status()).isZero();
        }
    }

    @Test
    void rejectsAnAlteredHeaderOrEntry() throws IOException, InterruptedException {
        Receipt real = alice.receipt(1);
        Envelope block = real.block();
        Envelope redated =
                new Envelope(block.payloadType(), replace(block.payload(), "2030", "2031"), block.signatures());

        Run header = check(new Receipt(real.version(), real.entry(), real.path(), redated));
        Run entry = check(new Receipt(real.version(), replace(real.entry(), "100", "900"), real.path(), block));

        assertThat(header.status()).isNotZero();
        assertThat(header.output()).containsIgnoringCase("Verification failure");
        assertThat(entry).isEqualTo(new Run(1, "Verified OK\n"));
    }

    private static Bytes replace(Bytes json, String from, String to) {
        return Bytes.of(new String(json.toArray(), UTF_8).replace(from, to).getBytes(UTF_8));
    }
}
