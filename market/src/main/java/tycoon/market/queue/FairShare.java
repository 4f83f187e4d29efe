package tycoon.market.queue;

import java.util.List;

/** Weighted max-min fairness with minimums. */
public final class FairShare {
    private static final int HALVINGS = 200;

    /** One party's weight, the least that it is owed if it wants that much, and the most that it wants. */
    public record Claim(double weight, double minimum, double demand) {
        double at(double ratio) {
            return Math.min(demand, Math.max(ratio * weight, minimum));
        }
    }

    private FairShare() {}

    /**
     * Gives each {@code min(demand, max(r × weight, minimum))}, for the r at which all is used or all are content. Minimums that
     * come to more than there is are scaled down alike.
     */
    public static double[] divide(double total, List<Claim> claims) {
        double owed = sum(claims, 0);
        if (owed >= total) {
            return claims.stream()
                    .mapToDouble(claim -> owed == 0 ? 0 : claim.at(0) * total / owed)
                    .toArray();
        }
        double low = 0;
        double high = claims.stream()
                .mapToDouble(claim -> claim.demand() / claim.weight())
                .max()
                .orElse(0);
        for (int step = 0; step < HALVINGS && high - low > 1e-13 * high; step++) {
            double middle = (low + high) / 2;
            if (sum(claims, middle) < total) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double ratio = high;
        return claims.stream().mapToDouble(claim -> claim.at(ratio)).toArray();
    }

    private static double sum(List<Claim> claims, double ratio) {
        double sum = 0;
        for (Claim claim : claims) {
            sum += claim.at(ratio);
        }
        return sum;
    }
}
