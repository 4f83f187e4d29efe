package tycoon.ops;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;

/** One market for all of a class's tests. Each test has users of its own, whose VMs are deleted after it. */
@ExtendWith(NeedsVms.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SharedMarket {
    TestMarket market;

    private final List<User> users = new ArrayList<>();

    Object[] options() {
        return new Object[] {"--memory", "1G", "--disk", "1G"};
    }

    @BeforeAll
    void startMarket() {
        Awaitility.setDefaultTimeout(Duration.ofSeconds(90));
        Awaitility.setDefaultPollInterval(Duration.ofMillis(250));
        Awaitility.setDefaultPollDelay(Duration.ZERO);
        market = new TestMarket();
        market.up(options());
    }

    User newUser() {
        users.add(market.newUser());
        return users.get(users.size() - 1);
    }

    /** A new user with a VM on host0, and a steady bid of 10 credits for each resource. */
    User tenant(int seconds) {
        User user = newUser();
        user.tycoon("create-account host0 10 --steady --interval", seconds).ok();
        return user;
    }

    @AfterEach
    void deleteAccounts() {
        for (User user : users) {
            user.agent().status(new HostSet.All(), Optional.empty()).stream()
                    .filter(HostResult.Done.class::isInstance)
                    .flatMap(host -> host.get().stream())
                    .forEach(account -> user.agent().deleteAccount(HostSet.of(account.host()), account.account()));
        }
        users.clear();
    }

    @AfterAll
    void stopMarket() {
        market.close();
    }
}
