package tycoon.protocol.bank;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.market.Credits;

/**
 * How credits enter and circulate.
 *
 * @param income what each user is paid a period, in an open loop
 * @param startingGrant what each user is granted, once
 */
public record Policy(Loop loop, Duration period, Credits income, Credits startingGrant, Optional<Tax> tax) {
    public static final Policy NONE =
            new Policy(Loop.NONE, Duration.ofDays(1), Credits.ZERO, Credits.ZERO, Optional.empty());

    /** Where hosts' earnings go. */
    public enum Loop {
        /** They stay with the hosts, and the bank moves nothing by itself. */
        NONE,
        /** To the treasury, which pays every user an income. */
        OPEN,
        /** To the hosts' owners. Users share what the treasury takes in tax. */
        CLOSED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Takes, each period, a percentage of the available and held credits above a sum. */
    public record Tax(double percent, Credits above) {
        public Tax {
            if (!(percent > 0 && percent <= 100) || above.nanos() < 0) {
                throw new IllegalArgumentException(
                        "a tax is over 0 and at most 100%, on what is above a sum of 0 or more");
            }
        }

        /** Rounded down. */
        public Credits on(Credits wealth) {
            return new Credits(
                    BigDecimal.valueOf(Math.max(0, wealth.minus(above).nanos()))
                            .multiply(BigDecimal.valueOf(percent))
                            .movePointLeft(2)
                            .longValue());
        }
    }

    public Policy {
        if (period.toSeconds() < 1 || period.toDays() > 366 || period.toNanosPart() != 0) {
            throw new IllegalArgumentException("a period is a whole number of seconds, from 1 second to 366 days");
        }
        Stream.of(income, startingGrant).filter(amount -> !amount.isZero()).forEach(Credits::requirePayable);
        if (loop != Loop.OPEN && !income.isZero()) {
            throw new IllegalArgumentException("only an open loop pays an income");
        } else if (loop == Loop.NONE && (tax.isPresent() || !startingGrant.isZero())) {
            throw new IllegalArgumentException("a tax or a starting grant takes an open or a closed loop");
        }
    }
}
