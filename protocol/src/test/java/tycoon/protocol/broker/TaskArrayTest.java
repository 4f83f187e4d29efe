package tycoon.protocol.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskArrayTest {
    @Property(seed = "1", tries = 200)
    void listsTheIndicesThatWereWrittenInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> items = new ArrayList<>();
        List<Integer> expected = new ArrayList<>();
        int last = -1;
        for (int span = random.nextInt(5); span >= 0; span--) {
            int first = last + 1 + random.nextInt(1000);
            int step = 1 + random.nextInt(4);
            last = first + random.nextInt(20);
            items.add(first + "-" + last + ":" + step);
            for (int index = first; index <= last; index += step) {
                expected.add(index);
            }
        }
        Collections.shuffle(items, random);
        TaskArray array = TaskArray.parse(String.join(", ", items) + "%3");
        assertThat(array.indices()).containsExactlyElementsOf(expected);
        assertThat(IntStream.range(0, array.size()).map(array::indexAt)).containsExactlyElementsOf(expected);
        TaskArray again = TaskArray.parse(array.toString());
        assertThat(again.indices()).containsExactlyElementsOf(expected);
        assertThat(again.maxRunning()).contains(3);
    }

    @Property(seed = "2", tries = 500)
    void anyTextIsReadOrRefused(
            @ForAll @Chars({'0', '1', '9', '-', ':', ',', '%', ' '}) @StringLength(max = 12) String text) {
        Throwable thrown =
                catchThrowable(() -> assertThat(TaskArray.parse(text).size()).isBetween(1, TaskArray.MAX_TASKS));
        assertThat(Optional.ofNullable(thrown).stream()).allMatch(e -> e.getClass() == IllegalArgumentException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5-1", "1-5:0", "1-5,5", "0-100000", "1-5%0", "-1", "1,", "9999999999"})
    void refuses(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> TaskArray.parse(text));
    }
}
