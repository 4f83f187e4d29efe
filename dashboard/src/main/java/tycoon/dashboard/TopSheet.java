package tycoon.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.agent.LiveHost;
import tycoon.cli.AccountText;
import tycoon.cli.Figures;
import tycoon.cli.Table;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.Printable;
import tycoon.protocol.Problem;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.sls.Advertisement;

/** One screen of {@code top}. Each list keeps to its part of the rows, and says how many it leaves out. */
final class TopSheet {
    static final int SPARKS = 14;

    private static final int LONGEST_NAME = 14;

    /** A line of plain text, and how to show it where there is colour. */
    record Line(String text, Tone tone) {}

    /** With the terminal's code for it. */
    enum Tone {
        PLAIN("0"),
        HEADING("1"),
        TROUBLE("33");

        private final String code;

        Tone(String code) {
            this.code = code;
        }

        String paint(String text) {
            return this == PLAIN ? text : "\033[" + code + "m" + text + "\033[0m";
        }
    }

    /** The last figures of a VM's use of the CPU, and of a host's price for it. */
    record Trends(Function<AccountStatus, List<Double>> use, Function<Name, List<Double>> price) {}

    private final Observatory.Mine mine;
    private final Reading<List<LiveHost>> hosts;
    private final Trends trends;
    private final Instant now;

    TopSheet(Observatory.Mine mine, Reading<List<LiveHost>> hosts, Trends trends, Instant now) {
        this.mine = mine;
        this.hosts = hosts;
        this.trends = trends;
        this.now = now;
    }

    List<Line> lines(String title, Tty.Size size) {
        List<Line> lines = new ArrayList<>(List.of(
                new Line(title + "  " + Figures.time(now) + " UTC", Tone.HEADING), new Line(money(), Tone.PLAIN)));
        troubles().limit(Math.max(1, size.rows() / 6)).forEach(trouble -> lines.add(new Line(trouble, Tone.TROUBLE)));
        List<List<String>> lists = List.of(vms(), jobs(), market());
        int room = size.rows() - lines.size() - lists.size();
        int[] rows = new int[lists.size()];
        for (int turn = 0;
                room > 0
                        && IntStream.range(0, rows.length)
                                .anyMatch(list -> rows[list] < lists.get(list).size());
                turn = (turn + 1) % rows.length) {
            if (rows[turn] < lists.get(turn).size()) {
                rows[turn]++;
                room--;
            }
        }
        for (int list = 0; list < rows.length; list++) {
            lines.add(new Line("", Tone.PLAIN));
            List<String> all = lists.get(list);
            for (int row = 0; row < rows[list]; row++) {
                boolean cut = row == rows[list] - 1 && rows[list] < all.size() && row > 0;
                lines.add(new Line(
                        cut ? "and " + (all.size() - row) + " more" : all.get(row),
                        row == 0 && all.size() > 1 ? Tone.HEADING : Tone.PLAIN));
            }
        }
        return lines.stream()
                .limit(size.rows())
                .map(line -> new Line(cut(line.text(), size.columns()), line.tone()))
                .toList();
    }

    private String money() {
        Outlay outlay = mine.outlay();
        return mine.balance()
                .value()
                .map(balance -> Figures.credits(balance.available()) + " available, " + Figures.credits(balance.held())
                        + " held; "
                        + outlay.lasts()
                                .map(time -> "spending " + Figures.perHour(outlay.rate()) + " an hour, which lasts "
                                        + Durations.format(time))
                                .orElse("spending nothing"))
                .orElse("Waiting for the bank.");
    }

    private Stream<String> troubles() {
        return Stream.concat(
                        Stream.of(
                                trouble("bank", mine.balance()), trouble("SLS", hosts), trouble("broker", mine.jobs())),
                        mine.hosts().stream()
                                .map(holding -> trouble(holding.host().text(), holding.accounts())))
                .flatMap(Optional::stream);
    }

    private static Optional<String> trouble(String source, Reading<?> reading) {
        return Optional.of("! " + source
                        + (reading.value().isPresent() ? ", stale for " + Durations.format(reading.age()) : "") + ": "
                        + reading.problem().map(Problem::cause).orElse("no answer yet"))
                .filter(text -> reading.stale());
    }

    private List<String> vms() {
        List<AccountStatus> accounts = mine.hosts().stream()
                .flatMap(holding -> holding.accounts().value().orElse(List.of()).stream())
                .toList();
        if (accounts.isEmpty()) {
            return List.of(
                    mine.hosts().isEmpty()
                            ? "You have no VM. Get one with 'tycoon create-account HOST 10'."
                            : "Waiting for your hosts.");
        }
        Table table = new Table("VM", "STATE", ">SHARE", ">USING", "CPU USE", ">COST/H", ">LASTS");
        for (AccountStatus account : accounts) {
            table.row(
                    cut(AccountText.title(account.host(), account.account()), LONGEST_NAME - 2),
                    cut(
                            account.reason()
                                    .map(TopSheet::word)
                                    .orElse(word(account.state()))
                                    .replace("out of credit", "no credit"),
                            9),
                    Figures.percent(account.cpu().share()),
                    Figures.percent(account.cpu().usage()),
                    Sparkline.of(trends.use().apply(account), 1, SPARKS),
                    Figures.perHour(Rate.sum(Stream.of(Resource.values())
                            .map(resource -> account.position(resource).spending()))),
                    AccountText.lasts(account.cpu()));
        }
        return table.render().lines().toList();
    }

    private List<String> jobs() {
        List<JobStatus> open = mine.jobs().value().orElse(List.of()).stream()
                .filter(job -> !job.state().isOver())
                .toList();
        if (open.isEmpty()) {
            return List.of(
                    mine.jobs().value().isEmpty()
                            ? "Waiting for the broker."
                            : "No job is under way. 'tycoon submit' starts one.");
        }
        Table table = new Table("JOB", "STATE", ">DONE", ">SPENT", ">BUDGET", ">FINISH", ">DEADLINE");
        open.forEach(job -> table.row(
                cut(job.id() + " " + job.name().orElse(""), LONGEST_NAME),
                word(job.state()),
                job.tasks().done() + "/" + job.tasks().total(),
                Figures.credits(job.spent()),
                job.queue().isPresent() ? "queue" : Figures.credits(job.budget()),
                job.expectedFinish().map(this::until).orElse("-"),
                until(job.deadline())));
        return table.render().lines().toList();
    }

    private String until(Instant time) {
        return time.isAfter(now) ? "in " + Durations.format(Duration.between(now, time)) : "past";
    }

    /** The best value first. */
    private List<String> market() {
        List<Advertisement> live = hosts.value().orElse(List.of()).stream()
                .map(LiveHost::advertisement)
                .sorted(Comparator.comparingDouble(Advertisement::value).reversed())
                .toList();
        if (live.isEmpty()) {
            return List.of(hosts.value().isEmpty() ? "Waiting for the list of hosts." : "No host is alive.");
        }
        Table table = new Table("HOST", "STATE", ">CORES", ">LOAD", "PRICE", ">CPU/H");
        for (Advertisement host : live) {
            List<Double> prices = trends.price().apply(host.host());
            table.row(
                    cut(host.host().text(), LONGEST_NAME + 6),
                    word(host.availability()),
                    Figures.cores(host.cpu().capacity()),
                    host.cpu().load().map(Figures::percent).orElse("-"),
                    Sparkline.of(prices, prices.stream().reduce(0.0, Math::max), SPARKS),
                    Figures.perHour(host.cpu().price()));
        }
        return table.render().lines().toList();
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String cut(String text, int width) {
        return Printable.of(text, text.length() > width ? Math.max(0, width - "...".length()) : width);
    }
}
