package tycoon.protocol;

import java.time.Duration;

/** The bounds that clients and servers agree on. */
public final class Limits {
    public static final int MAX_REQUEST_BYTES = 256 * 1024;
    public static final int MAX_ANSWER_BYTES = 8 * 1024 * 1024;

    /** The most items in one request's list, and in one page of an answer. */
    public static final int MAX_ITEMS = 1000;

    public static final int MAX_MEMO_LENGTH = 200;
    public static final int MAX_LOGIN_KEYS = 8;

    /** How far a sender's clock may be from the recipient's, either way. */
    public static final Duration MAX_CLOCK_SKEW = Duration.ofMinutes(5);

    private Limits() {}

    /** Returns the count if it is from 1 to the limit. */
    public static int requireCount(int count, int limit, String what) {
        if (count < 1 || count > limit) {
            throw new IllegalArgumentException("ask for 1 to " + limit + " " + what + " at a time, not " + count);
        }
        return count;
    }

    /** Returns the memo if it is one printable line within the limit. */
    public static String requireMemo(String memo) {
        if (memo.codePointCount(0, memo.length()) > MAX_MEMO_LENGTH
                || !Printable.of(memo, MAX_MEMO_LENGTH).equals(memo)) {
            throw new IllegalArgumentException(
                    "a memo is one line of at most " + MAX_MEMO_LENGTH + " printable characters");
        }
        return memo;
    }
}
