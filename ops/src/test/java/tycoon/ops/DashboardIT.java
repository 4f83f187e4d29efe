package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import tycoon.cli.Terminal;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsClient;
import tycoon.security.Digest;
import tycoon.service.Listen;

/** The dashboard in a real browser, worked by keyboard, against a real market. */
class DashboardIT extends SharedMarket {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final List<Run> dashboards = new ArrayList<>();
    private Chromium browser;

    @BeforeAll
    void startBrowser() {
        browser = new Chromium();
    }

    @AfterAll
    void stopBrowser() {
        browser.close();
    }

    @AfterEach
    void stopDashboards() {
        List<String> errors = browser.errors();
        browser.driver.get("about:blank");
        dashboards.forEach(run -> run.process.destroy());
        assertThat(errors).isEmpty();
    }

    private String open(User user) {
        Run run = user.begin("ui --no-browser");
        dashboards.add(run);
        String link = await().until(run::soFar, text -> text.contains("Ctrl-C"))
                .lines()
                .findFirst()
                .orElseThrow();
        browser.driver.get(link);
        browser.sees("#me", user.name());
        return link;
    }

    @Test
    void theMeasuredShareFollowsTheSlider() throws IOException {
        User rival = tenant(1000);
        User user = newUser();
        open(user);
        browser.sees("#mine-list", "Open your first VM", "tycoon create-account host0 10");
        browser.review("first-step");
        user.tycoon("create-account host0 10 --steady --interval 3000").ok();
        Stream.of(user, rival).forEach(tenant -> tenant.startWork("host0"));
        browser.sees("#bid-preview", "25%");
        assertThat(browser.sees("#ssh", "ssh")).isEqualTo("tycoon ssh host0");

        browser.find("#bid-slider").sendKeys(Keys.ARROW_RIGHT.toString().repeat(61));
        double promised =
                Double.parseDouble(browser.sees("#bid-preview dd", "%").replace("%", "")) / 100;
        assertThat(promised).isCloseTo(0.75, within(0.02));
        assertThat(user.peek().cpu().share()).isCloseTo(0.25, within(0.001));
        browser.press("#bid-apply");
        browser.sees("#toast", "You bid");

        assertThat(user.peek().cpu().share()).isCloseTo(promised, within(0.005));
        assertThat(Work.shares("host0", user, rival).get(0)).isCloseTo(promised, within(0.05));
        browser.review("mine");
        assertThat(user.run("curl", "-sk", "--noproxy", "*", "https://127.0.0.1:" + (market.port + 2) + "/metrics")
                        .ok())
                .contains("tycoon_host_price{resource=\"cpu\"} NaN");

        browser.press("#fund");
        browser.type("#field-0", "5000", Keys.ENTER);
        browser.sees("#dialog-problem", "970 credits available");
        browser.type("#field-0", "20", Keys.ENTER);
        browser.sees("#mine-tiles", "950");
        browser.press("#refund");
        browser.press("#dialog-go");
        browser.sees("#mine-list", "frozen: out of credit");
        browser.sees("#vm-events", "go back");
    }

    @Test
    void aJobIsFollowedBoostedAndCancelledAndItsTextStaysText() throws IOException {
        User user = newUser();
        open(user);
        browser.press("nav a[href='#/jobs']");
        browser.sees("#jobs-list", "tycoon submit");
        user.tycoon(
                        "submit --budget 5 --array 3-4 --name",
                        MARKUP,
                        "--",
                        "printf '\\033[31m%s café\\n' '" + MARKUP + "'; echo task $TYCOON_TASK_INDEX; sleep 300")
                .ok();

        browser.sees("#jobs-list", MARKUP, "running");
        assertThat(browser.sees("#log", "task 3")).startsWith(MARKUP + " café");
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();
        browser.press("#boost");
        browser.type("#field-0", "2", Keys.ENTER);
        browser.sees("#job-facts", "of 7");
        browser.review("jobs");
        browser.press("#cancel");
        browser.press("#dialog-go");
        browser.sees("#jobs-list", "cancelled");
    }

    @Test
    void anOperatorSortsAndSearchesHostsAuditsAndIsToldWhatIsDown() throws IOException {
        List<SlsClient> others =
                IntStream.rangeClosed(1, 55).mapToObj(this::advertise).toList();
        market.admin.tycoon("admin policy --loop open --income 25 --period 1d").ok();
        String link = open(market.admin);
        browser.press("nav a[href='#/market']");
        browser.sees("#pager-place", "1–50 of 56");
        browser.sees("#prices-note", "forecast");
        browser.press("[data-sort='Cores']");
        browser.press("[data-sort='Cores']");
        browser.sees("#market-list tbody tr", "node55");
        browser.review("market");
        browser.type("#search", "NODE4");
        assertThat(browser.sees("#market-list tbody", "node49", "node4 ")
                        .lines()
                        .filter(line -> line.startsWith("node")))
                .hasSize(11);
        others.forEach(SlsClient::cancel);

        browser.press("#operator-link");
        browser.sees("#operator-tiles", "25", "every 1d");
        browser.press("#run-audit");
        browser.sees("#audit", "Sound");
        String light = browser.find("body").getCssValue("background-color");
        browser.press("#theme");
        assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(light);
        browser.review("operator");

        market.kill("bank");
        browser.sees("#troubles", "The bank is not available", "old");
        market.up();
        browser.sees("#pulse", "Live");
        browser.driver.executeScript("localStorage.clear()");
        browser.driver.get("about:blank");
        browser.driver.get(link);
        browser.sees("#troubles", "press Enter");
        dashboards.forEach(run -> run.process.destroy());
        browser.sees("#troubles", "'tycoon ui' does not answer");
    }

    /** A host that is only a lease. */
    private SlsClient advertise(int number) {
        Name name = new Name("node" + number);
        Caller host = Caller.of(Identity.join(
                market.scratch.path().resolve(name.text()),
                market.admin.agent().invite(name, Role.HOST, Credits.ZERO, Duration.ofMinutes(5)),
                User.CONNECTIONS,
                Clock.systemUTC(),
                SimulatedMarket.RANDOM));
        SlsClient sls = new SlsClient(
                host, new BankClient(market.admin.caller()).listSls().get(0));
        Advertisement.Offer offer = new Advertisement.Offer(100 + number, Rate.ZERO, Rate.ZERO);
        sls.register(new Advertisement(
                name,
                host.identity().certificate(),
                new Endpoint(Listen.LOOPBACK, 1, Digest.ZERO),
                Instant.now(),
                offer,
                offer,
                offer,
                Advertisement.Availability.OPEN,
                List.of()));
        return sls;
    }

    @Test
    void topIsLiveInATerminalAndAllOutputIsPlainAndNarrowInAPipe() {
        User user = tenant(1000);
        String tycoon = "env -u COLUMNS '" + User.LAUNCHER + "' ";
        for (String line : List.of(
                "top",
                "status",
                "hosts",
                "history",
                "watch --once",
                "quote host0 --share 50% --over 1h",
                "fund host0 cpu 99999 1h",
                "fnud",
                "refund nowhere")) {
            Run.Result result = user.run("sh", "-c", tycoon + line);
            assertThat((result.out() + result.err()).lines())
                    .as(line)
                    .isNotEmpty()
                    .allSatisfy(text -> assertThat(text)
                            .hasSizeLessThanOrEqualTo(Terminal.WIDTH)
                            .doesNotContain("\u001b"));
        }

        Function<String, String> tmux = command ->
                user.run("sh", "-c", "tmux -u -f /dev/null -S tmux " + command).ok();
        tmux.apply("new-session -d -x 80 -y 24 \"" + tycoon + "top; NO_COLOR=1 " + tycoon
                + "top; echo ended $?; sleep 60\"");
        try {
            await().until(
                            () -> tmux.apply("capture-pane -pe"),
                            screen ->
                                    screen.contains("▁") && screen.contains("running") && screen.contains("\u001b[1m"));
            user.tycoon("refund host0").ok();
            await().until(() -> tmux.apply("capture-pane -p").contains("no credit"));
            tmux.apply("send-keys q");
            await().until(
                            () -> tmux.apply("capture-pane -pe"),
                            screen -> screen.contains("no credit") && !screen.contains("\u001b"));
            tmux.apply("send-keys q");
            await().until(() -> tmux.apply("capture-pane -p").startsWith("ended"));
        } finally {
            tmux.apply("kill-server");
        }
    }
}
