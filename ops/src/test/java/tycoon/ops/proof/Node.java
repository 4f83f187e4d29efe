package tycoon.ops.proof;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import tycoon.protocol.Name;

/** A process, which can die at any step, on a machine whose clock can be wrong. */
final class Node {
    /** Unwinds a process that has died. Whatever of it runs on can neither send nor store anything. */
    static final class Crash extends Error {}

    final Name name;
    final Clock clock = ((InstantSource) this::now).withZone(ZoneOffset.UTC);
    private final World world;
    private Duration skew = Duration.ZERO;
    private Duration jump = Duration.ZERO;
    private boolean up;

    Node(World world, Name name) {
        this.world = world;
        this.name = name;
    }

    private Instant now() {
        return World.START.plusNanos(world.nanos()).plus(skew).plus(jump);
    }

    /** By so little that any two machines still talk. */
    void skewClock() {
        skew = Duration.ofMillis(world.between(-120_000, 120_000));
    }

    /** A jump, either way, is often more than others tolerate, and is soon corrected by another. */
    void disturbClock() {
        if (!jump.isZero() && world.between(0, 1) == 0) {
            mendClock();
        } else if (world.strikes(World.Mishap.CLOCK_JUMP, "on " + name)) {
            jump = Duration.ofSeconds(world.between(-20, 20) * world.oneOf(List.of(5L, 60L)));
            world.note("the clock of " + name + " is off by " + jump);
        }
    }

    void mendClock() {
        if (!jump.isZero()) {
            jump = Duration.ZERO;
            world.note("the clock of " + name + " is set right");
        }
    }

    boolean isUp() {
        return up;
    }

    void revive() {
        up = true;
    }

    void requireUp() {
        world.requireSound();
        if (!up) {
            throw new Crash();
        }
    }

    /** A place where it may die. */
    void step(String where) {
        requireUp();
        up = !world.strikes(World.Mishap.CRASH, "of " + name + " " + where);
        requireUp();
    }

    /** Runs its code, and returns whether it lived through that. */
    boolean survives(Runnable code) {
        try {
            code.run();
        } catch (Crash | RuntimeException e) {
            world.requireSound();
            if (up) {
                throw e;
            }
        }
        world.requireSound();
        return up;
    }
}
