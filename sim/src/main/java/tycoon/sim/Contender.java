package tycoon.sim;

/** The schedulers that are compared. */
public enum Contender {
    FIRST_COME("First-come"),
    FAIR_SHARE("Fair share"),
    MARKET("Market"),
    /** The market's queues and shares without its money. */
    EQUAL_BIDS("Equal bids");

    private final String label;

    Contender(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    Discipline discipline(Workload workload) {
        return switch (this) {
            case FIRST_COME -> new Backfill(workload, new WaitingLine.FirstCome());
            case FAIR_SHARE ->
                new Backfill(
                        workload, new WaitingLine.LeastUsed(workload.users().size()));
            case MARKET -> new Market(workload, Market.Bidding.BY_VALUE);
            case EQUAL_BIDS -> new Market(workload, Market.Bidding.EQUAL);
        };
    }
}
