package tycoon.protocol;

/** Why something failed. The lower-case names are stable; new ones may be added. */
public enum ErrorCode {
    INVALID_REQUEST(400, true),
    BAD_RECEIPT(400, true),
    BAD_INVITE(403, true),
    BAD_TOKEN(403, true),
    BAD_SIGNATURE(401, false),
    MISADDRESSED(401, false),
    CLOCK_SKEW(401, false),
    REVOKED(401, false),
    FORBIDDEN(403, true),
    NOT_FOUND(404, true),
    NO_ACCOUNT(404, true),
    ALREADY_EXISTS(409, true),
    ID_REUSED(409, true),
    RECEIPT_USED(409, true),
    TOKEN_USED(409, true),
    STALE(409, true),
    INSUFFICIENT_FUNDS(409, true),
    LIMIT_REACHED(409, true),
    NOT_RUNNING(409, true),
    VM_FAILED(409, true),
    TOO_LARGE(413, true),
    BUSY(429, false),
    INTERNAL(500, false),
    UNAVAILABLE(503, false),
    /** Never sent: the client could not connect, so the request was certainly not carried out. */
    UNREACHABLE(503, false),
    /** Never sent: the request left but no answer came, so it may have been carried out. */
    NO_ANSWER(504, false),
    /** Never sent: something on the caller's own machine is missing, damaged or in the way. */
    LOCAL(500, false),
    /** A code from a later release. */
    UNKNOWN(500, false);

    private final int httpStatus;
    private final boolean verdict;

    ErrorCode(int httpStatus, boolean verdict) {
        this.httpStatus = httpStatus;
        this.verdict = verdict;
    }

    public int httpStatus() {
        return httpStatus;
    }

    /** Whether the recipient judged the request itself, so that sending it again can change nothing. */
    public boolean isVerdict() {
        return verdict;
    }
}
