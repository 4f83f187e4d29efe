package tycoon.protocol.sls;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import tycoon.market.Rate;
import tycoon.protocol.Certificate;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Role;
import tycoon.protocol.Statement;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.host.VmKind;
import tycoon.security.Envelope;

/**
 * What a host says of itself, signed with its own key so that an SLS need not be trusted.
 *
 * @param certificate the host's, from the bank
 * @param time when it was made, by the host's clock
 * @param images the root images that a VM there can be made from
 * @param labels the operator's words for what it has or where it is
 * @param kinds the kinds of VM that it offers, its usual one first; absent for containers alone
 * @param reserves whether it sets a part aside for reservations
 */
public record Advertisement(
        Name host,
        Envelope certificate,
        Endpoint endpoint,
        Instant time,
        Offer cpu,
        Offer memory,
        Offer disk,
        Availability availability,
        List<Name> images,
        Optional<List<Name>> labels,
        Optional<List<VmKind>> kinds,
        Optional<Boolean> reserves) {
    public static final Statement<Advertisement> STATEMENT = Statement.v1("advertisement", Advertisement.class);

    /** Few enough that the longest advertisement keeps within its size limit. */
    private static final int MAX_LABELS = 16;

    /** What an idle host is taken to cost, in credits a second, so that the larger of two is the better value. */
    private static final double LEAST_PRICE = 1e-9;

    /** That of a host without labels. */
    public Advertisement(
            Name host,
            Envelope certificate,
            Endpoint endpoint,
            Instant time,
            Offer cpu,
            Offer memory,
            Offer disk,
            Availability availability,
            List<Name> images) {
        this(
                host,
                certificate,
                endpoint,
                time,
                cpu,
                memory,
                disk,
                availability,
                images,
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    /** The labels in order and each once, if one host could have them all. */
    public static List<Name> requireLabels(List<Name> labels) {
        if (labels.size() > MAX_LABELS) {
            throw new IllegalArgumentException("a host has at most " + MAX_LABELS + " labels, not " + labels.size());
        }
        return List.copyOf(new TreeSet<>(labels));
    }

    /** Whether a host runs tenants' work. */
    public enum Availability {
        OPEN,
        /** Its owner is using it, and its VMs are frozen meanwhile. */
        OWNER_BUSY,
        /** It takes no new accounts or credits. */
        DRAINING,
        /** A state from a later release. */
        UNKNOWN
    }

    /**
     * One resource on sale.
     *
     * @param capacity cores, or bytes
     * @param price the sum of the last period's charges
     * @param reservePrice the least bid that the host runs
     * @param load the part of it that tenants used in the last period, to a hundredth
     */
    public record Offer(double capacity, Rate price, Rate reservePrice, Optional<Double> load) {
        public Offer(double capacity, Rate price, Rate reservePrice) {
            this(capacity, price, reservePrice, Optional.empty());
        }

        Rate goingRate() {
            return price.compareTo(reservePrice) >= 0 ? price : reservePrice;
        }
    }

    /** The advertisement, if a host that the bank certified signed it. */
    public static Advertisement verify(Envelope signed, Trust trust) {
        return verify(signed, trust.certificate(STATEMENT.unverified(signed).certificate()));
    }

    /** The advertisement, if the holder of a certificate that is known to be good signed it, as a host. */
    public static Advertisement verify(Envelope signed, Certificate signer) {
        Advertisement advertisement = STATEMENT.verify(signed, signer.key());
        if (signer.role() != Role.HOST || !signer.name().equals(advertisement.host())) {
            throw new Failure(
                    ErrorCode.FORBIDDEN,
                    signer.name() + " is not the host " + advertisement.host(),
                    "A host may advertise only itself.");
        }
        return advertisement;
    }

    /** Value for money: cores for each credit a second of the CPU's price or reserve price. It is 0 unless open. */
    public double value() {
        double value = cpu.capacity() / Math.max(cpu.goingRate().toDouble(), LEAST_PRICE);
        return availability == Availability.OPEN && value > 0 ? Math.min(value, Double.MAX_VALUE) : 0;
    }

    public List<VmKind> offeredKinds() {
        return kinds.orElse(List.of(VmKind.LXC));
    }

    public Peer peer() {
        return new Peer(host, endpoint);
    }
}
