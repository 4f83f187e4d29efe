package tycoon.ops;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import tycoon.protocol.Failure;

/** Skips a test, saying why, on a machine that cannot run VMs. With {@code tycoon.skipNone} the test fails instead. */
final class NeedsVms implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        try {
            HostVms.requireFitMachine();
            return ConditionEvaluationResult.enabled("this machine runs VMs");
        } catch (Failure e) {
            if (Boolean.getBoolean("tycoon.skipNone")) {
                throw e;
            }
            System.out.println(
                    "Skipping " + context.getDisplayName() + ": " + e.problem().cause());
            return ConditionEvaluationResult.disabled(e.problem().cause());
        }
    }
}
