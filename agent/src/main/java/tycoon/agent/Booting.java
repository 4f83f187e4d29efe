package tycoon.agent;

import java.time.Duration;
import java.util.function.Consumer;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.host.AccountStatus;

/** Waits for a VM to take ssh. A host answers before that for a machine, which can take minutes to boot. */
record Booting(Hosts hosts, Consumer<String> notices) {
    private static final Duration PAUSE = Duration.ofMillis(500);

    AccountStatus await(AccountStatus answer) {
        AccountStatus status = answer;
        for (long tries = 0; status.isBooting(); tries++) {
            if (tries == 0) {
                notices.accept("The machine on " + answer.host() + " is booting...");
            } else if (tries >= AccountStatus.LONGEST_BOOT.dividedBy(PAUSE)) {
                throw new Failure(
                        ErrorCode.VM_FAILED,
                        "the machine's ssh server has not answered in " + Durations.format(AccountStatus.LONGEST_BOOT),
                        "It is charged while it runs: use 'tycoon reset' or 'tycoon delete-account', and tell the operator.");
            }
            Retries.sleep(PAUSE);
            // This also keeps an account's lease, if it has one.
            status = hosts.call(answer.host(), host -> host.renew(answer.account()));
        }
        return status;
    }
}
