package tycoon.sls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.market.Rate;
import tycoon.protocol.Name;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.HostFilter;
import tycoon.protocol.sls.HostOrder;
import tycoon.protocol.sls.SlsApi;

class PagesTest {
    private static SlsApi.HostQuery query(HostFilter filter, HostOrder order, int limit) {
        return new SlsApi.HostQuery(
                Optional.empty(), Optional.of(filter), Optional.of(order), Optional.empty(), Optional.empty(), limit);
    }

    /** Reads every page as it would come over the wire, and lets something happen between pages. */
    private static List<Name> read(Crowd crowd, SlsApi.HostQuery first, Runnable meanwhile) {
        List<Name> names = new ArrayList<>();
        Optional<SlsApi.HostQuery> query = Optional.of(first);
        while (query.isPresent()) {
            SlsApi.HostPage page = crowd.leases.page(Json.read(Json.write(query.get()), SlsApi.HostQuery.class));
            crowd.hosts(page).forEach(host -> names.add(host.host()));
            query = query.get().following(page);
            meanwhile.run();
        }
        return names;
    }

    @ParameterizedTest
    @CsvSource({
        ",,,,, 2 3 0 1",
        "4,,,,, 2 3 1",
        ", 8,,,, 2 3",
        ",, 160,,, 3",
        ",,, 0.1,, 2 3 0",
        ",,,, ssd, 2 1",
        ",,,, ssd gpu, 1",
        "4,,, 0, ssd, 2"
    })
    void aFilterPicksTheHostsAndTheBestValueComesFirst(
            @Nullable Double cores,
            @Nullable Long memory,
            @Nullable Long disk,
            @Nullable String price,
            @Nullable String labels,
            String expected) {
        Crowd crowd = new Crowd(RenewalBudget.DEFAULT);
        crowd.renew(Crowd.host(0, 2, "0.1"));
        crowd.renew(Crowd.host(1, 4, "0.5", "gpu", "ssd"));
        crowd.renew(Crowd.host(2, 8, "0", "ssd"));
        crowd.renew(Crowd.host(3, 16, "0.1"));
        HostFilter filter = new HostFilter(
                Optional.ofNullable(cores),
                Optional.ofNullable(memory).map(gibibytes -> gibibytes << 30),
                Optional.ofNullable(disk).map(gibibytes -> gibibytes << 30),
                Optional.ofNullable(price).map(Rate::parse),
                Stream.ofNullable(labels)
                        .flatMap(text -> Stream.of(text.split(" ")))
                        .map(Name::new)
                        .toList());
        List<Name> best = Stream.of(expected.split(" "))
                .map(Integer::valueOf)
                .map(Crowd::name)
                .toList();

        assertThat(read(crowd, query(filter, HostOrder.VALUE, 2), () -> {})).isEqualTo(best);
        assertThat(read(crowd, query(filter, HostOrder.NAME, 2), () -> {}))
                .isEqualTo(best.stream().sorted().toList());
    }

    @Property(seed = "1", tries = 60)
    void hostsThatComeGoAndMoveBetweenPagesMakeNoOtherRepeatOrGoMissing(
            @ForAll @Size(max = 30) List<@IntRange(max = 4) Integer> prices,
            @ForAll @IntRange(min = 1, max = 6) int limit,
            @ForAll long seed) {
        Crowd crowd = new Crowd(RenewalBudget.DEFAULT);
        Random random = new Random(seed);
        List<Advertisement> steady = IntStream.range(0, prices.size())
                .mapToObj(number -> Crowd.host(number, 1 + number % 3, "0." + prices.get(number)))
                .toList();
        steady.forEach(crowd::renew);

        List<Name> listed = read(crowd, query(HostFilter.ANY, HostOrder.VALUE, limit), () -> {
            crowd.renew(Crowd.host(100 + random.nextInt(5), 2, "0." + random.nextInt(5)));
            crowd.cancel(100 + random.nextInt(5));
        });

        assertThat(listed)
                .filteredOn(name -> !name.text().matches("node10."))
                .isEqualTo(steady.stream()
                        .sorted(Comparator.comparingDouble(Advertisement::value)
                                .reversed()
                                .thenComparing(Advertisement::host))
                        .map(Advertisement::host)
                        .toList());
    }

    @Test
    void theBestHundredOfAHundredThousandAreFound() {
        Crowd crowd = new Crowd(RenewalBudget.DEFAULT);
        Random random = new Random(1);
        List<Advertisement> all = IntStream.range(0, 100_000)
                .mapToObj(number -> Crowd.host(number, 1 + random.nextInt(64), "0." + random.nextInt(1, 1_000_000)))
                .toList();
        all.forEach(crowd::renew);
        SlsApi.HostQuery best = query(HostFilter.ANY, HostOrder.VALUE, 100);

        assertThat(crowd.hosts(crowd.leases.page(best)))
                .extracting(Advertisement::value)
                .isEqualTo(all.stream()
                        .map(Advertisement::value)
                        .sorted(Comparator.reverseOrder())
                        .limit(100)
                        .toList());
    }
}
