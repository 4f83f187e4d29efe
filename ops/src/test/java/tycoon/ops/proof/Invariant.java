package tycoon.ops.proof;

import java.util.function.Supplier;

/** What must hold whatever goes wrong. */
enum Invariant {
    CONSERVED("credits are conserved"),
    SPENT_ONCE("no credit is spent twice"),
    ACKNOWLEDGED("every acknowledged operation survives"),
    WITHIN_BID("nobody pays more than they bid"),
    PERIOD_ONCE("each period is applied once"),
    HOLDS_END("every hold ends settled or returned"),
    JOBS_BALANCE("each job's budget is what it spent and what was refunded"),
    AUDIT_CLEAN("the bank's own audit is clean"),
    FORESEEN("nothing fails in a way that was not foreseen");

    private final String statement;

    Invariant(String statement) {
        this.statement = statement;
    }

    void require(boolean holds, Supplier<String> evidence) {
        if (!holds) {
            throw new Violation(this, evidence.get());
        }
    }

    /** An invariant does not hold. It is an error, so that no code of the product's takes it for a refusal. */
    static final class Violation extends Error {
        final Invariant invariant;

        Violation(Invariant invariant, String evidence) {
            super("it is not true that " + invariant.statement + ": " + evidence);
            this.invariant = invariant;
        }

        Violation(Throwable unforeseen) {
            this(FORESEEN, unforeseen.toString());
            initCause(unforeseen);
        }
    }
}
