package tycoon.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.agent.Preferences;
import tycoon.market.BestResponse;
import tycoon.market.Rate;

@Command(
        description =
                "Shows the CPU bids that would buy most for a rate, and spends nothing. A price is what the others spend on a host. Prices and bids are in credits a second.",
        footerHeading = Help.EXAMPLE,
        footer = {"  tycoon plan --rate 0.05 --max-hosts 8", "  tycoon plan --rate 6 --prices prices.csv --margin 0.7"})
final class PlanCommand implements Runnable {
    private static final MathContext DIGITS = new MathContext(4);

    private record Row(String host, double weight, Rate price, Rate rate, double share) {}

    private final Context context;

    @Option(
            names = "--rate",
            required = true,
            paramLabel = "X",
            converter = Converters.Spending.class,
            description = "The most to spend, in credits a second on all hosts together.")
    private Rate rate;

    @Option(
            names = "--prices",
            paramLabel = "FILE",
            description = "A CSV of host,weight,price to plan for, in place of the market.")
    private Optional<Path> prices = Optional.empty();

    @Mixin
    private PreferenceOptions options;

    @Mixin
    private JsonOption json;

    PlanCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        List<Row> rows = prices.map(this::fromFile).orElseGet(this::fromMarket);
        if (json.isChosen()) {
            context.terminal().json(rows);
            return;
        }
        Table table = new Table("HOST", ">WEIGHT", ">PRICE/S", ">BID/S", ">SHARE");
        for (Row row : rows) {
            table.row(
                    row.host(),
                    figure(BigDecimal.valueOf(row.weight())),
                    figure(row.price().perSecond()),
                    figure(row.rate().perSecond()),
                    Figures.percent(row.share()));
        }
        context.terminal().result(table.render());
        context.terminal()
                .notice("The bids come to "
                        + figure(Rate.sum(rows.stream().map(Row::rate)).perSecond()) + " credits a second, on "
                        + rows.stream().filter(row -> !row.rate().isZero()).count() + " of " + rows.size()
                        + " hosts. Nothing was spent.");
    }

    private List<Row> fromMarket() {
        Preferences preferences = options.preferences(Preferences.DEFAULT_MEMORY_PART);
        return context.agent().bidding(preferences).plan(rate).stream()
                .map(host -> new Row(host.host().text(), host.weight(), host.price(), host.rate(), host.share()))
                .toList();
    }

    private List<Row> fromFile(Path file) {
        if (options.needMarket()) {
            throw new BadUsage(
                    "--prices takes the market's place, so leave out --hosts, --weights, --min-memory, --kind and --image");
        }
        BestResponse.Restraint restraint = options.restraint(Integer.MAX_VALUE);
        List<HostSheet.Row> hosts = HostSheet.read(file, "weight", "price");
        List<BestResponse.Seller> sellers = hosts.stream()
                .map(host -> new BestResponse.Seller(
                        host.numbers().get(0), host.numbers().get(1)))
                .toList();
        double[] bids = BestResponse.bids(sellers, rate.toDouble(), restraint);
        List<Rate> rates = BestResponse.rates(bids, rate);
        return IntStream.range(0, bids.length)
                .mapToObj(index -> new Row(
                        hosts.get(index).host(),
                        sellers.get(index).weight(),
                        new Rate(BigDecimal.valueOf(sellers.get(index).price())),
                        rates.get(index),
                        sellers.get(index).share(bids[index])))
                .toList();
    }

    private static String figure(BigDecimal value) {
        return value.round(DIGITS).stripTrailingZeros().toPlainString();
    }
}
