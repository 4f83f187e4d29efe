package tycoon.broker;

import org.jdbi.v3.core.Handle;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.Entry;

/** Every token that has been spent or given back. */
record TokenTable(Handle sql) {
    /** What stands for the job of a token that went to a queue. */
    static final long QUEUE = 0;

    /** Marks a token as spent on the job of a number. */
    void spend(Entry hold, long job) {
        requireUnspent(hold);
        if (sql.execute(
                        "INSERT INTO tokens (hold, job) VALUES (?, ?) ON CONFLICT (hold) DO NOTHING",
                        hold.number(),
                        job)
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
                            "the token has already been used, for " + (job == QUEUE ? "a queue" : "job " + job),
                            "A token works once; get a new one.");
                });
    }
}
