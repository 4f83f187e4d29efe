package tycoon.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.LiveHost;
import tycoon.cli.BrokerOption;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.cli.Program;
import tycoon.cli.Terminal;
import tycoon.market.Resource;
import tycoon.protocol.Name;

/** {@code tycoon top}. */
@Command(
        description =
                "Shows your credits, VMs and jobs and the hosts of best value, afresh each second until q. Each bar of a sparkline is 5 seconds. In a pipe it prints once, as plain text.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon top", "  tycoon top --once"})
public final class TopCommand implements Callable<Integer> {
    private static final Duration BAR = Duration.ofSeconds(5);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Context context;
    private final Map<Name, List<Double>> prices = new HashMap<>();
    private long lastBar;

    @Option(names = "--once", description = "Print one screen, and end; with status 1 if a service did not answer.")
    private boolean once;

    @Mixin
    private BrokerOption broker;

    TopCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Terminal terminal = context.terminal();
        try (Observatory observatory = new Observatory(context, broker)) {
            if (once
                    || !terminal.outputIsOnScreen()
                    || context.environment().getOrDefault("TERM", "dumb").equals("dumb")) {
                observatory.survey();
                List<TopSheet.Line> lines =
                        sheet(observatory, PATIENCE, new Tty.Size(Integer.MAX_VALUE, Terminal.WIDTH));
                terminal.result(lines.stream().map(TopSheet.Line::text).collect(Collectors.joining("\n")));
                return lines.stream().anyMatch(line -> line.tone() == TopSheet.Tone.TROUBLE)
                        ? Program.FAILURE
                        : Program.SUCCESS;
            }
            observatory.record();
            follow(observatory, terminal);
            return Program.SUCCESS;
        }
    }

    private void follow(Observatory observatory, Terminal terminal) {
        boolean colour = context.environment().getOrDefault("NO_COLOR", "").isEmpty();
        CompletableFuture<Boolean> quit = new CompletableFuture<>();
        try (Tty tty = new Tty(terminal.rawOutput())) {
            Feed.daemon(() -> awaitQ(terminal.rawInput(), quit)).start();
            do {
                tty.draw(sheet(observatory, Feed.GLANCE, tty.size()).stream()
                        .map(line -> colour ? line.tone().paint(line.text()) : line.text())
                        .toList());
            } while (!quit.copy()
                    .completeOnTimeout(false, Observatory.BEAT.toMillis(), TimeUnit.MILLISECONDS)
                    .join());
        }
    }

    private static void awaitQ(InputStream keys, CompletableFuture<Boolean> quit) {
        try {
            for (int key = keys.read(); key >= 0 && !quit.isDone(); key = keys.read()) {
                if (key == 'q' || key == 'Q') {
                    quit.complete(true);
                }
            }
        } catch (IOException noKeys) {
            // Ctrl-C still ends it.
        }
    }

    private List<TopSheet.Line> sheet(Observatory observatory, Duration patience, Tty.Size size) {
        observatory.hosts.poke();
        Observatory.Mine mine = observatory.mine(patience);
        Reading<List<LiveHost>> hosts = observatory.hosts.read(patience);
        Instant now = context.clock().instant();
        hosts.value().ifPresent(live -> notePrices(live, now));
        TopSheet.Trends trends = new TopSheet.Trends(
                account -> observatory
                        .history(account.host(), account.account())
                        .since(Resource.CPU, now.minus(BAR.multipliedBy(TopSheet.SPARKS)), BAR)
                        .stream()
                        .map(UseHistory.Point::usage)
                        .toList(),
                host -> prices.getOrDefault(host, List.of()));
        return new TopSheet(mine, hosts, trends, now)
                .lines("tycoon top: " + observatory.agent.identity().name(), size);
    }

    private void notePrices(List<LiveHost> live, Instant now) {
        long bar = now.getEpochSecond() / BAR.toSeconds();
        if (bar != lastBar) {
            lastBar = bar;
            Map<Name, List<Double>> before = Map.copyOf(prices);
            prices.clear();
            for (LiveHost host : live) {
                List<Double> past = before.getOrDefault(host.name(), List.of());
                prices.put(
                        host.name(),
                        Stream.concat(
                                        past.stream().skip(past.size() / TopSheet.SPARKS),
                                        Stream.of(host.advertisement()
                                                .cpu()
                                                .price()
                                                .toDouble()))
                                .toList());
            }
        }
    }
}
