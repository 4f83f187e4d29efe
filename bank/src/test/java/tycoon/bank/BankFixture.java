package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;

/** Gives each test a bank of its own, with alice, who has 100 credits, and host0. */
abstract class BankFixture {
    static final Name ALICE = new Name("alice");
    static final Name BOB = new Name("bob");
    static final Name HOST = new Name("host0");

    @TempDir
    Path directory;

    TestBank bank;
    BankClient admin;
    BankClient alice;
    BankClient host;

    @BeforeEach
    void found() {
        bank = TestBank.founded(directory.resolve("bank"));
        admin = bank.as("admin");
        alice = bank.add("alice", Role.USER, "100");
        host = bank.add("host0", Role.HOST, "0");
    }

    @AfterEach
    void close() {
        bank.close();
    }

    static long hold(BankClient payer, BankApi.Payment payment) {
        return payer.hold(TestBank.newId(), List.of(payment))
                .get(0)
                .unverified()
                .number();
    }

    static void assertRefused(ErrorCode code, String words, Runnable call) {
        Problem problem = TestBank.refusalOf(call);
        assertThat(problem.code()).as(problem.cause()).isEqualTo(code);
        assertThat(problem.cause()).contains(words);
    }

    List<String> available(String... names) {
        return Stream.of(names).map(name -> bank.available(name).toString()).toList();
    }
}
