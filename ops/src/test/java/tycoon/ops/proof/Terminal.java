package tycoon.ops.proof;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import tycoon.agent.Agent;
import tycoon.agent.HostResult;
import tycoon.agent.Jobs;
import tycoon.agent.SimulatedProfile;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;

/** One person's commands. Each is a process of its own, and one that is cut short is mostly typed again. */
final class Terminal {
    private static final int MOST_TRIES = 3;
    private static final String INVITATION = "does not pay twice";

    final Name name;
    private final Simulation market;
    private final Node node;

    Terminal(Simulation market, Name name) {
        this.market = market;
        this.name = name;
        this.node = market.node(name);
    }

    Agent agent() {
        return profile().agent();
    }

    Jobs jobs() {
        return profile().jobs(market::tick);
    }

    private SimulatedProfile profile() {
        return new SimulatedProfile(
                market.profiles.resolve(name.text()), market.network.from(node), node.clock, market.world.random);
    }

    /** Stands for printing a result, before which the command may still die. */
    <T> T report(T result) {
        node.step("before it reports");
        return result;
    }

    /** Throws the failure on one of the hosts: one that invites another try, if there is any. */
    static <T> void requireAll(List<HostResult<T>> results) {
        results.stream()
                .filter(result -> result instanceof HostResult.Failed<T> failed
                        && failed.problem().remedy().contains(INVITATION))
                .forEach(HostResult::get);
        results.forEach(HostResult::get);
    }

    /** Types a command again only where the product promises that this is safe. */
    void type(String command, Runnable run) {
        boolean again = !isOver(command, run);
        for (int tries = 1; again && tries < MOST_TRIES && market.world.between(0, 3) > 0; tries++) {
            market.tick(Duration.ofMillis(market.world.between(200, 3000)));
            again = !isOver(command, run);
        }
    }

    private boolean isOver(String command, Runnable run) {
        market.world.note(name + " types " + command);
        node.revive();
        try {
            boolean lived = node.survives(run);
            market.world.note(name + (lived ? " has done " : " was cut short in ") + command);
            return lived;
        } catch (Failure e) {
            market.world.note(name + " is told: " + e.getMessage());
            return !e.problem().remedy().contains(INVITATION);
        }
    }

    /** Runs a command that must not fail, now that nothing goes wrong. */
    <T> T calmly(Supplier<T> command) {
        node.revive();
        return command.get();
    }
}
