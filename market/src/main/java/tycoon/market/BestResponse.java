package tycoon.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Spreads a spending rate over hosts so as to maximise Σ w·x / (x + y), for weights w, bids x and the others' spending
 * y. At the optimum a further credit buys the same λ on every host that gets a bid, so x = sqrt(w·y)·level − y with
 * level = 1 / sqrt(λ), and the work is to find that level. All rates are in credits a second.
 */
public final class BestResponse {
    /** On an idle host any bid buys everything and none is best, so its price counts as this part of the mean bid. */
    private static final double IDLE_PRICE = 1e-6;

    private static final int BISECTIONS = 48;
    private static final double ROUNDING = 1e-6;
    private static final MathContext SHOWN = new MathContext(12);

    /**
     * A host as one bidder sees it.
     *
     * @param weight what all of it is worth to the bidder
     * @param price what the others spend there
     * @param reserve the least bid that it runs
     * @param overhead what it costs to be there at all, as for memory
     */
    public record Seller(double weight, double price, double reserve, double overhead) {
        public Seller {
            requireMeasure(weight, "a weight");
            requireMeasure(price, "a price");
            requireMeasure(reserve, "a reserve price");
            requireMeasure(overhead, "an overhead");
        }

        public Seller(double weight, double price) {
            this(weight, price, 0, 0);
        }

        /** The part of the host that a bid gets while the others go on as they are. */
        public double share(double bid) {
            return bid > 0 ? bid / (bid + price) : 0;
        }
    }

    /**
     * How a bidder holds back.
     *
     * @param margin the least weight that a further credit a second must buy; 0 to spend the whole rate
     */
    public record Restraint(double margin, int maxHosts) {
        public static final Restraint NONE = new Restraint(0, Integer.MAX_VALUE);

        public Restraint {
            requireMeasure(margin, "a margin");
            if (maxHosts < 1) {
                throw new IllegalArgumentException("the most hosts to bid on must be at least 1, not " + maxHosts);
            }
        }
    }

    private final double rate;
    private final int maxHosts;
    private final double topLevel;
    private final double[] weight;
    private final double[] price;
    private final double[] root;
    private final double[] reserve;
    private final double[] overhead;

    private BestResponse(List<Seller> sellers, double rate, Restraint restraint) {
        this.rate = rate;
        this.maxHosts = restraint.maxHosts();
        this.topLevel = 1 / Math.sqrt(restraint.margin());
        this.weight = new double[sellers.size()];
        this.price = new double[sellers.size()];
        this.root = new double[sellers.size()];
        this.reserve = new double[sellers.size()];
        this.overhead = new double[sellers.size()];
        int host = 0;
        for (Seller seller : sellers) {
            weight[host] = seller.weight();
            price[host] = Math.max(seller.price(), Math.max(seller.reserve(), IDLE_PRICE * rate / weight.length));
            root[host] = Math.sqrt(weight[host]) * Math.sqrt(price[host]);
            reserve[host] = seller.reserve();
            overhead[host] = seller.overhead();
            host++;
        }
    }

    /**
     * The bid for each seller, which is 0 or at least its reserve. With their overheads the bids come to at most the
     * rate. They are the optimum, unless reserves, overheads or the cap make the choice of hosts a knapsack problem.
     */
    public static double[] bids(List<Seller> sellers, double rate, Restraint restraint) {
        requireMeasure(rate, "a rate");
        return rate == 0 ? new double[sellers.size()] : new BestResponse(sellers, rate, restraint).solve();
    }

    /** Bids as exact rates of twelve digits, which never come to more than a limit. */
    public static List<Rate> rates(double[] bids, Rate limit) {
        List<Rate> rates = new ArrayList<>();
        BigDecimal left = limit.perSecond();
        for (double bid : bids) {
            Rate rounded = bid == 0 ? Rate.ZERO : new Rate(new BigDecimal(bid, SHOWN).min(left));
            left = left.subtract(rounded.perSecond());
            rates.add(rounded);
        }
        return rates;
    }

    private static void requireMeasure(double value, String what) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be a number from 0 up, not " + value);
        }
    }

    private double[] solve() {
        int[] usable = IntStream.range(0, weight.length)
                .filter(host -> weight[host] > 0 && entryCost(host) <= rate && overhead[host] < rate)
                .toArray();
        if (Arrays.stream(usable).allMatch(host -> entryCost(host) == 0)) {
            double[] bids = fill(usable);
            if (Arrays.stream(bids).filter(bid -> bid > 0).count() <= maxHosts) {
                return bids;
            }
        }
        return choose(usable);
    }

    private double entryCost(int host) {
        return reserve[host] + overhead[host];
    }

    private double bidAt(int host, double level) {
        return Math.max(reserve[host], root[host] * level - price[host]);
    }

    /** The best bids on some hosts, each of which gets at least its reserve. */
    private double[] fill(int[] hosts) {
        double spare = Math.max(
                0, rate - Arrays.stream(hosts).mapToDouble(this::entryCost).sum());
        double level = levelFor(hosts, spare);
        double[] bids = new double[weight.length];
        double above = 0;
        int best = -1;
        for (int host : hosts) {
            bids[host] = bidAt(host, Math.min(level, topLevel));
            above += bids[host] - reserve[host];
            best = best < 0 || weight[host] / price[host] > weight[best] / price[best] ? host : best;
        }
        // Prices far above the rate leave few digits in the bids, so the sum is put right here.
        if (above > 0 && (level <= topLevel || above > spare)) {
            for (int host : hosts) {
                bids[host] = reserve[host] + (bids[host] - reserve[host]) / above * spare;
            }
        } else if (best >= 0 && level <= topLevel) {
            bids[best] += spare;
        }
        return bids;
    }

    /** Each pass drops the hosts that the level does not reach, which lowers it. A few passes do the work of a sort. */
    private double levelFor(int[] hosts, double spare) {
        int[] reached = hosts.clone();
        int count = reached.length;
        double level = 0;
        while (count > 0) {
            double roots = 0;
            double money = spare;
            for (int index = 0; index < count; index++) {
                roots += root[reached[index]];
                money += price[reached[index]] + reserve[reached[index]];
            }
            level = money / roots;
            int kept = 0;
            for (int index = 0; index < count; index++) {
                int host = reached[index];
                if (root[host] * level > price[host] + reserve[host]) {
                    reached[kept++] = host;
                }
            }
            count = kept == count ? 0 : kept;
        }
        return level;
    }

    /** Finds the level at which the hosts worth having just use up the rate, and tries the choices on either side. */
    private double[] choose(int[] usable) {
        double low = Double.MAX_VALUE;
        double high = 0;
        for (int host : usable) {
            low = Math.min(low, price[host] / root[host]);
            // From here up the host is worth having, and would take more than the whole rate.
            high = Math.max(high, 2 * (rate + price[host] + overhead[host]) / root[host]);
        }
        high = Math.min(high, topLevel);
        low = Math.min(low, high);
        // A surplus rises with the level. So a host can be dropped if, at the highest level left, it has less than the
        // last one chosen has at the lowest.
        int[] running = usable;
        double bar = 0;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            int[] hosts = worthHaving(running, middle);
            if (affordable(hosts, middle) == hosts.length) {
                low = middle;
                bar = hosts.length < maxHosts
                        ? 0
                        : Arrays.stream(hosts)
                                .mapToDouble(host -> surplus(host, middle))
                                .min()
                                .orElse(0);
            } else {
                high = middle;
            }
            running = reaching(running, high, bar * (1 - ROUNDING));
        }
        // Hosts that are alike become worth having all at once, and only some of them may fit.
        int[] wanted = ranked(worthHaving(running, high), high);
        int fitting = affordable(wanted, high);
        return Stream.of(
                        worthHaving(running, low),
                        Arrays.copyOf(wanted, fitting),
                        Arrays.copyOf(wanted, Math.min(wanted.length, fitting + 1)),
                        Arrays.copyOfRange(wanted, fitting, Math.min(wanted.length, fitting + 1)))
                .filter(hosts -> affordable(hosts, 0) == hosts.length)
                .map(this::fill)
                .max(Comparator.comparingDouble(this::gain))
                .orElseGet(() -> new double[weight.length]);
    }

    /** What a host yields beyond what its money would buy elsewhere. */
    private double surplus(int host, double level) {
        double bid = bidAt(host, level);
        return weight[host] * bid / (bid + price[host]) - (bid + overhead[host]) / (level * level);
    }

    /** Those of some hosts whose surplus is above a bar. */
    private int[] reaching(int[] hosts, double level, double bar) {
        int[] kept = new int[hosts.length];
        int count = 0;
        for (int host : hosts) {
            kept[count] = host;
            count += surplus(host, level) > bar ? 1 : 0;
        }
        return Arrays.copyOf(kept, count);
    }

    /** Of equals, the first come before the others. */
    private int[] worthHaving(int[] usable, double level) {
        int[] hosts = reaching(usable, level, 0);
        if (hosts.length <= maxHosts) {
            return hosts;
        }
        PriorityQueue<Integer> best =
                new PriorityQueue<>(Comparator.<Integer>comparingDouble(host -> surplus(host, level))
                        .thenComparing(Comparator.reverseOrder()));
        double least = 0;
        for (int host : hosts) {
            if (surplus(host, level) > least) {
                best.add(host);
                if (best.size() > maxHosts) {
                    best.remove();
                }
                least = best.size() < maxHosts ? 0 : surplus(best.element(), level);
            }
        }
        return best.stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    private int[] ranked(int[] hosts, double level) {
        return Arrays.stream(hosts)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        host -> -surplus(host, level) / (bidAt(host, level) + overhead[host])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** How many of some hosts, from the first, the rate pays for at a level. */
    private int affordable(int[] hosts, double level) {
        double cost = 0;
        for (int count = 0; count < hosts.length; count++) {
            cost += bidAt(hosts[count], level) + overhead[hosts[count]];
            if (cost > rate) {
                return count;
            }
        }
        return hosts.length;
    }

    /** The utility of some bids, less the margin on what they cost. */
    private double gain(double[] bids) {
        return IntStream.range(0, bids.length)
                .filter(host -> bids[host] > 0)
                .mapToDouble(host -> weight[host] * bids[host] / (bids[host] + price[host])
                        - (bids[host] + overhead[host]) / (topLevel * topLevel))
                .sum();
    }
}
