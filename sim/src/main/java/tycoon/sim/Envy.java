package tycoon.sim;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Whether users would rather have had somebody else's cores, at the times that the other had them. */
final class Envy {
    /** Only so many users can be envied, those who were given most, since each costs a pass over all jobs. */
    private static final int MAX_RIVALS = 100;

    private final List<Bound> users;

    Envy(Workload workload) {
        this.users = workload.byUser().stream().map(Bound::new).toList();
    }

    /** For each user, the best that their jobs could make of their own cores over the best of anyone's. 1 is no envy. */
    double[] freeness(Outcome outcome) {
        List<Supply> rivals = outcome.supplies().stream()
                .sorted(Comparator.comparingDouble(supply -> -supply.until(outcome.end())))
                .limit(MAX_RIVALS)
                .toList();
        return IntStream.range(0, users.size())
                .mapToDouble(user -> {
                    double own = users.get(user).given(outcome.supplies().get(user));
                    double best = rivals.stream()
                            .mapToDouble(users.get(user)::given)
                            .max()
                            .orElse(0);
                    return best <= own ? 1 : own / best;
                })
                .toArray();
    }
}
