package tycoon.agent;

import java.util.Optional;
import tycoon.market.BestResponse;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.sls.Advertisement;

/**
 * A host that may be bid on. Rates are in credits a second.
 *
 * @param account the user's account there, whose prices are fresher than the advertisement's
 */
public record Prospect(
        Advertisement advertisement, double weight, long minMemoryBytes, Optional<AccountStatus> account) {
    /** Keeps a bid above the reserve price through rounding. */
    private static final double OVER_RESERVE = 1.001;

    /** A price counts only the memory that is in use, so the bids behind it are higher. */
    private static final double OVER_MEMORY_PRICE = 1.25;

    public Name host() {
        return advertisement.host();
    }

    Optional<AccountStatus.Position> position(Resource resource) {
        return account.map(status -> status.position(resource));
    }

    public double balance(Resource resource) {
        return position(resource)
                .map(held -> held.balance().toDecimal().doubleValue())
                .orElse(0.0);
    }

    double bid(Resource resource) {
        return position(resource).map(held -> held.bid().toDouble()).orElse(0.0);
    }

    /** The price without the account's own part. */
    public double others(Resource resource) {
        return position(resource)
                .map(held ->
                        Math.max(0, held.price().toDouble() - held.spending().toDouble()))
                .orElse(offer(resource).price().toDouble());
    }

    /** The least bid that is of use. To hold r of R against others' bids B takes r·B / (R − r). */
    public double least(Resource resource) {
        double reserve = OVER_RESERVE * offer(resource).reservePrice().toDouble();
        if (resource != Resource.MEMORY || minMemoryBytes == 0) {
            return reserve;
        }
        // Where the account competes, its share gives the others' bids away.
        double rivals = position(resource)
                .filter(held -> held.share() > 0)
                .map(held -> held.bid().toDouble() * (1 / held.share() - 1))
                .orElse(others(resource));
        double wanted = (double) minMemoryBytes;
        return Math.max(
                reserve, OVER_MEMORY_PRICE * wanted * rivals / (offer(resource).capacity() - wanted));
    }

    BestResponse.Seller seller() {
        return seller(1, least(Resource.MEMORY) + least(Resource.DISK));
    }

    BestResponse.Seller seller(double factor, double overhead) {
        return new BestResponse.Seller(factor * weight, others(Resource.CPU), least(Resource.CPU), overhead);
    }

    private Advertisement.Offer offer(Resource resource) {
        return switch (resource) {
            case CPU -> advertisement.cpu();
            case MEMORY -> advertisement.memory();
            case DISK -> advertisement.disk();
        };
    }
}
