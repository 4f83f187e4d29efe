package tycoon.ops;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import tycoon.cli.Figures;
import tycoon.cli.Table;
import tycoon.cli.Terminal;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Sizes;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.host.AccountStatus;

/** The demo's story. Every figure in it is measured by the host, or read from the bank. */
final class Demo {
    static final int MEMORY_MEBIBYTES = 512;
    static final Duration GRACE = Duration.ofSeconds(3);

    private static final int PERIODS = 6;
    private static final double NEARLY_ALL = 0.9;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Terminal terminal;
    private final DemoTenant red;
    private final DemoTenant blue;
    private final BankClient hostsBank;

    Demo(Terminal terminal, DemoTenant red, DemoTenant blue, BankClient hostsBank) {
        this.terminal = terminal;
        this.red = red;
        this.blue = blue;
        this.hostsBank = hostsBank;
    }

    void run() {
        terminal.progress("Starting a VM each for two tenants, red and blue, and their work over ssh...");
        red.createAccount(Duration.ofMinutes(50));
        blue.createAccount(Duration.ofSeconds(1000));
        red.startWork();
        blue.startWork();
        say("1. Both want the whole CPU. Each has 10 credits: red spreads them over 3000s, and blue over 1000s.");
        measure();

        say("2. Red has a deadline, and runs: tycoon set-interval host0 cpu 333");
        turnOver();
        measure();

        say("3. Red's work is done. Its bid stands, but it pays only for what it uses, and blue has the rest.");
        red.stopWork();
        measure();
        blue.stopWork();

        say(
                "4. They bid alike for memory, so each is entitled to half of the host's 512M. Red borrows what blue leaves idle.");
        red.takeMemory(400);
        showMemoryOnce(() -> holds(red, 400));

        say(
                "5. Blue wants 200M of its own. It waits while red is warned, and after a grace (3s here) red's largest process is killed.");
        blue.takeMemory(200);
        showMemoryOnce(() -> holds(blue, 200));

        say(
                "6. Blue hands the broker 10 credits and a batch job, whose four tasks count primes in a VM of the job's own.");
        runJob();

        say("7. Both take back what they have not spent.");
        account();
    }

    private void say(String text) {
        terminal.result("\n" + Table.fold(text, 3) + "\n");
    }

    private void show(Table table) {
        terminal.result(table.render().indent(3).stripTrailing());
    }

    /** Blue is always busy, so its CPU time moves exactly when the host closes a period. */
    private AccountStatus nextPeriod() {
        Duration before = blue.status().cpuTime();
        long start = System.nanoTime();
        while (System.nanoTime() - start < PATIENCE.toNanos()) {
            Waiting.pause(Duration.ofMillis(100));
            AccountStatus status = blue.status();
            if (!status.cpuTime().equals(before)) {
                return status;
            }
        }
        throw new Failure(ErrorCode.LOCAL, "blue's work is not running", "'tycoon doctor' checks this machine.");
    }

    private void measure() {
        nextPeriod();
        List<AccountStatus.Position> reds = new ArrayList<>();
        List<AccountStatus.Position> blues = new ArrayList<>();
        for (int period = 0; period < PERIODS; period++) {
            blues.add(nextPeriod().cpu());
            reds.add(red.status().cpu());
            // Asking costs CPU that the tenants would otherwise have.
            Waiting.pause(Duration.ofMillis(700));
        }
        Table table = new Table("TENANT", ">BID/HOUR", ">ENTITLEMENT", ">MEASURED USE", ">SPENDING/HOUR");
        row(table, red, reds);
        row(table, blue, blues);
        show(table);
        double together = usage(reds) + usage(blues);
        if (together < NEARLY_ALL) {
            terminal.result("");
            aside("Other work on this machine left them " + Figures.percent(together) + " of the CPU. Of that, red got "
                    + Figures.percent(usage(reds) / together) + " and blue " + Figures.percent(usage(blues) / together)
                    + ".");
        }
    }

    private static double usage(List<AccountStatus.Position> periods) {
        return periods.stream()
                .mapToDouble(AccountStatus.Position::usage)
                .average()
                .orElseThrow();
    }

    private void aside(String text) {
        terminal.result("   " + Table.fold(text, 3));
    }

    private static void row(Table table, DemoTenant tenant, List<AccountStatus.Position> periods) {
        AccountStatus.Position last = periods.get(periods.size() - 1);
        table.row(
                tenant.name(),
                Figures.perHour(last.bid()),
                Figures.percent(last.share()),
                Figures.percent(usage(periods)),
                Figures.perHour(Rate.sum(periods.stream().map(AccountStatus.Position::spending))
                        .times(1.0 / periods.size())));
    }

    /** A change of bid reads every meter, so the time from it to the next tick is measured exactly. */
    private void turnOver() {
        nextPeriod();
        long start = System.nanoTime();
        Duration redBefore = red.setInterval(Duration.ofSeconds(333)).cpuTime();
        long inForceMillis = Duration.ofNanos(System.nanoTime() - start).toMillis();
        Duration blueBefore = blue.status().cpuTime();
        double blueUsed = (double) nextPeriod().cpuTime().minus(blueBefore).toNanos();
        double redUsed = (double) red.status().cpuTime().minus(redBefore).toNanos();
        String text =
                "The new shares were in force after " + inForceMillis + " ms. In what was left of that second, red got "
                        + Figures.percent(redUsed / (redUsed + blueUsed)) + " of the tenants' CPU time.";
        aside(text + "\n");
    }

    private static boolean holds(DemoTenant tenant, long mebibytes) {
        AccountStatus.Vm vm = tenant.status().vm();
        return vm.memory().usedBytes() >= mebibytes << 20 && !vm.waiting();
    }

    private void showMemoryOnce(BooleanSupplier settled) {
        if (!Waiting.until(settled, PATIENCE)) {
            throw new Failure(
                    ErrorCode.LOCAL, "a tenant did not get its memory", "'tycoon doctor' checks this machine.");
        }
        Table table = new Table("TENANT", ">ENTITLEMENT", ">MEASURED USE", ">LIMIT", ">KILLS");
        for (DemoTenant tenant : List.of(red, blue)) {
            AccountStatus.Vm vm = tenant.status().vm();
            table.row(
                    tenant.name(),
                    Sizes.format(vm.memory().entitledBytes()),
                    Sizes.format(vm.memory().usedBytes()),
                    Sizes.format(vm.memory().limitBytes()),
                    vm.kills());
        }
        show(table);
    }

    private void runJob() {
        DemoJob job = new DemoJob(blue);
        JobStatus end = job.awaitDone(blue.context().clock());
        show(job.answers());
        terminal.result("");
        aside("The job spent " + exactly(end.spent()) + " credits, and " + exactly(end.refunded())
                + " went back to blue.");
    }

    private void account() {
        Table table = new Table("MEMBER", ">GRANTED", ">AVAILABLE", ">HELD");
        Credits total = Credits.ZERO;
        for (DemoTenant tenant : List.of(red, blue)) {
            tenant.refund();
            BankApi.Balance balance = tenant.agent().balance();
            table.row(tenant.name(), DemoTenant.GRANT, exactly(balance.available()), balance.held());
            total = total.plus(balance.available());
        }
        BankApi.Balance earned = hostsBank.balance();
        total = total.plus(earned.available());
        Credits granted = DemoTenant.GRANT.plus(DemoTenant.GRANT);
        show(table.row(red.host(), Credits.ZERO, exactly(earned.available()), earned.held())
                .row("total", granted, exactly(total), ""));
        if (!total.equals(granted)) {
            throw new Failure(
                    ErrorCode.INTERNAL,
                    "of " + granted + " credits, " + total + " are available",
                    "Please report this.");
        }
        terminal.result("\n   Every credit is accounted for.");
    }

    private static String exactly(Credits amount) {
        return amount.toDecimal().toPlainString();
    }
}
