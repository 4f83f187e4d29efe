package tycoon.agent;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankApi.Payment;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.host.VmKind;
import tycoon.security.Digest;
import tycoon.security.SshKey;

/** What a command that moves money asks for, apart from whom it pays. Typing the command again gives an equal order. */
sealed interface Order {
    /** The order as a noun phrase. */
    String describe(String payees);

    /** An order that treats all its payees alike. */
    sealed interface Uniform extends Order {
        /** What to ask of the bank for one payee. */
        Payment payment(Name payee);
    }

    /** A budget for the agent to divide, so that each leg of its intent has an order of its own. */
    record Spread(Name account, Credits budget, Duration over, String hosts) implements Order {
        @Override
        public String describe(String payees) {
            return "the bid on " + payees;
        }
    }

    /** An order that ends at the bank. */
    sealed interface ForBank extends Uniform {
        Receipt send(BankClient bank, RequestId id, Payment payment);
    }

    /** An order whose holds must be carried from the bank to hosts. */
    sealed interface ForHosts extends Uniform {
        Name account();

        AccountStatus deliver(HostClient host, RequestId id, Receipt receipt, Instant decided);
    }

    record Transfer(Credits amount, Optional<String> memo) implements ForBank {
        @Override
        public Payment payment(Name payee) {
            return new Payment(payee, amount, memo);
        }

        @Override
        public String describe(String payees) {
            return "the transfer of " + amount + " to " + payees;
        }

        @Override
        public Receipt send(BankClient bank, RequestId id, Payment payment) {
            return bank.transfer(id, payment);
        }
    }

    record Grant(Credits amount, Optional<String> memo, Optional<Duration> lifetime) implements ForBank {
        @Override
        public Payment payment(Name payee) {
            return new Payment(payee, amount, memo, lifetime);
        }

        @Override
        public String describe(String payees) {
            return "the grant of " + amount + " to " + payees;
        }

        @Override
        public Receipt send(BankClient bank, RequestId id, Payment payment) {
            return bank.grant(id, payment);
        }
    }

    /**
     * The hold behind a token.
     *
     * @param purpose tells apart the commands that set aside the same amount
     */
    record Backing(Credits amount, Duration lifetime, String memo, Digest purpose) implements ForBank {
        @Override
        public Payment payment(Name payee) {
            return new Payment(payee, amount, Optional.of(memo), Optional.of(lifetime));
        }

        @Override
        public String describe(String payees) {
            return "the hold of " + amount + " for " + payees + " (" + memo + ")";
        }

        @Override
        public Receipt send(BankClient bank, RequestId id, Payment payment) {
            return bank.hold(id, List.of(payment)).get(0);
        }
    }

    record Opening(
            Name account,
            HostApi.OpeningBids bids,
            List<SshKey> loginKeys,
            Optional<Name> image,
            Optional<Long> minMemoryBytes,
            Optional<Duration> lease,
            Optional<VmKind> kind)
            implements ForHosts {
        Opening(
                Name account,
                HostApi.OpeningBids bids,
                List<SshKey> loginKeys,
                Blueprint blueprint,
                Optional<Long> minMemoryBytes,
                Optional<Duration> lease) {
            this(account, bids, loginKeys, blueprint.image(), minMemoryBytes, lease, blueprint.kind());
        }

        public Opening {
            Limits.requireCount(loginKeys.size(), Limits.MAX_LOGIN_KEYS, "login keys");
        }

        @Override
        public Payment payment(Name payee) {
            return new Payment(payee, bids.total(), Optional.of("open " + account));
        }

        @Override
        public String describe(String payees) {
            return "the creation of account " + account + " on " + payees;
        }

        @Override
        public AccountStatus deliver(HostClient host, RequestId id, Receipt receipt, Instant decided) {
            return host.create(
                    id,
                    new HostApi.NewAccount(
                            account, receipt, bids, loginKeys, image, minMemoryBytes, lease, kind, Optional.empty()));
        }
    }

    record TopUp(Name account, Resource resource, Credits amount, Duration interval, Optional<Boolean> steady)
            implements ForHosts {
        public TopUp {
            amount.requirePayable();
            Bid.requireInterval(interval);
        }

        @Override
        public Payment payment(Name payee) {
            return new Payment(payee, amount, Optional.of(resource + " of " + account));
        }

        @Override
        public String describe(String payees) {
            return "the funding of " + resource + " with " + amount + " on " + payees;
        }

        @Override
        public AccountStatus deliver(HostClient host, RequestId id, Receipt receipt, Instant decided) {
            return host.fund(
                    id, new HostApi.Funding(account, receipt, new HostApi.Pace(resource, interval, steady, decided)));
        }
    }
}
