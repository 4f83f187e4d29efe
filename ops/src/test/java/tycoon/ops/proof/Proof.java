package tycoon.ops.proof;

/** What {@code ops/proof} runs: {@code COUNT FIRST} for many seeds, or {@code SEED} to replay one with its trace. */
public final class Proof {
    private static final int BETWEEN_REPORTS = 500;

    private Proof() {}

    public static void main(String[] arguments) {
        boolean passed;
        try (Genesis genesis = new Genesis()) {
            long first = Long.parseLong(arguments[arguments.length - 1]);
            passed = arguments.length == 1
                    ? replay(genesis, first)
                    : sweep(genesis, first, Long.parseLong(arguments[0]));
        }
        System.exit(passed ? 0 : 1);
    }

    private static boolean replay(Genesis genesis, long seed) {
        Simulation.Result result = Simulation.run(genesis, seed, market -> {});
        result.trace().forEach(System.out::println);
        result.violation().map(Throwable::getCause).ifPresent(cause -> cause.printStackTrace(System.out));
        System.out.println(result.report());
        return result.violation().isEmpty();
    }

    private static boolean sweep(Genesis genesis, long first, long count) {
        long failed = 0;
        for (long done = 1; done <= count; done++) {
            Simulation.Result result = Simulation.run(genesis, first + done - 1, market -> {});
            if (result.violation().isPresent()) {
                System.out.println(result.report());
                failed++;
            }
            if (done % BETWEEN_REPORTS == 0 || done == count) {
                System.out.println("Seeds " + first + " to " + result.seed() + ": " + (done - failed) + " passed, "
                        + failed + " failed.");
            }
        }
        return failed == 0;
    }
}
