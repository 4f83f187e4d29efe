package tycoon.broker;

import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.JobId;

/** Every token that has been spent or given back. */
record TokenTable(Handle sql) {
    /** Marks a token as spent on a job. */
    void spend(Entry hold, JobId job) {
        requireUnspent(hold);
        if (sql.execute(
                        "INSERT INTO tokens (hold, job) VALUES (?, ?) ON CONFLICT (hold) DO NOTHING",
                        hold.number(),
                        job.number())
                == 0) {
            throw new Failure(
                    ErrorCode.TOKEN_USED,
                    "the token was cancelled, and its credits have gone back to " + hold.payer(),
                    "Get a new one.");
        }
    }

    void giveBack(Entry hold) {
        requireUnspent(hold);
        sql.execute("INSERT INTO tokens (hold) VALUES (?) ON CONFLICT (hold) DO NOTHING", hold.number());
    }

    private void requireUnspent(Entry hold) {
        sql.select("SELECT job FROM tokens WHERE hold = ? AND job IS NOT NULL", hold.number())
                .mapTo(Long.class)
                .findOne()
                .ifPresent(job -> {
                    throw new Failure(
                            ErrorCode.TOKEN_USED,
                            "the token has already been used, for job " + job,
                            "A token works once; get a new one.");
                });
    }
}
