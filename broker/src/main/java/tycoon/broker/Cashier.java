package tycoon.broker;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BankClient;

/**
 * Takes tokens' credits from the bank, and sends change back.
 *
 * @param account whose change it is, for the ledger
 */
record Cashier(BankClient bank, String account) {
    private static final Logger LOG = LoggerFactory.getLogger(Cashier.class);

    /** Whether the bank paid it in. If not, it had expired and gone back. */
    boolean claim(Purse.Deposit deposit) {
        return bank.settle(List.of(new BankApi.Settlement(deposit.hold(), deposit.amount(), true)))
                .isEmpty();
    }

    /** Tells whether the refund was made, once the bank has decided, and throws {@link Failure} unless it was. */
    void send(Purse.Refund refund, Consumer<Boolean> decided) {
        try {
            pay(refund);
        } catch (Failure e) {
            if (!isBackAlready(refund, e)) {
                if (e.code().isVerdict()) {
                    LOG.warn(
                            "The bank refused the refund of {}: {}",
                            account,
                            e.problem().cause());
                    decided.accept(false);
                }
                throw e;
            }
        }
        decided.accept(true);
    }

    void pay(Purse.Refund refund) {
        bank.transfer(
                refund.id(),
                new BankApi.Payment(refund.payee(), refund.amount(), Optional.of("change from " + account))
                        .outOf(refund.hold()));
    }

    /** A restored bank may not know of a token, or that it was claimed. Its payer then has the credits. */
    private boolean isBackAlready(Purse.Refund refund, Failure refusal) {
        return (refusal.code() == ErrorCode.NOT_FOUND || refusal.code() == ErrorCode.STALE)
                && bank.trust().charter().isRestoredSince(refund.hold());
    }
}
