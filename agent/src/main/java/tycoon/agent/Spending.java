package tycoon.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import tycoon.protocol.Durations;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Identity;
import tycoon.security.Digest;

/** Hands a purse to a broker exactly once, however often the command is cut short and typed again. */
final class Spending {
    /** How long the credits of a budget stay held if the broker never gets them. */
    static final Duration LIFETIME = Duration.ofMinutes(10);

    /** What a purse is spent on. */
    interface Purchase<R> {
        /** The same whenever the command is typed again. */
        Digest purpose();

        /** For the ledger. */
        String memo();

        R offer(BrokerClient broker, RequestId id, Token token);

        /** Does the rest, and gives the reason if it has failed for good. If it throws, the command was cut short. */
        Optional<Problem> finish(R accepted);
    }

    /** How a purchase ended, which is held back until the journal has let go of it. */
    private sealed interface Ending<R> {}

    private record Bought<R>(R goods) implements Ending<R> {}

    private record Refused<R>(Problem problem) implements Ending<R> {}

    private record Abandoned<R>(Problem problem) implements Ending<R> {}

    private record Expired<R>(Problem problem) implements Ending<R> {}

    private final Supplier<Agent> member;
    private final TokenUses uses;
    private final Retries retries;

    Spending(Supplier<Agent> member, TokenUses uses, Retries retries) {
        this.member = member;
        this.uses = uses;
        this.retries = retries;
    }

    <R> R spend(Purse purse, BrokerLine line, Purchase<R> purchase) {
        Ending<R> ending = attempt(purse, line, purchase);
        if (ending instanceof Expired) {
            retries.notices().accept("That hold has expired and its credits go back to you, so a new one is made.");
            ending = attempt(purse, line, purchase);
        }
        return goods(ending);
    }

    /** Makes a request that needs no purse, just as exactly once. */
    <R> R request(
            Digest purpose,
            BrokerLine line,
            BiFunction<BrokerClient, RequestId, R> offer,
            Function<R, Optional<Problem>> finish) {
        return goods(uses.named(purpose, id -> buy(line, broker -> offer.apply(broker, id), finish)));
    }

    private static <R> R goods(Ending<R> ending) {
        if (ending instanceof Refused<R> refused) {
            throw new Failure(refused.problem());
        } else if (ending instanceof Abandoned<R> abandoned) {
            throw new Failure(abandoned.problem());
        } else if (ending instanceof Expired<R> expired) {
            throw new Failure(expired.problem());
        }
        return ((Bought<R>) ending).goods();
    }

    private <R> Ending<R> attempt(Purse purse, BrokerLine line, Purchase<R> purchase) {
        if (purse instanceof Purse.Prepaid prepaid) {
            Digest purpose =
                    Digest.of((prepaid.token().encode() + purchase.purpose().hex()).getBytes(UTF_8));
            return uses.named(purpose, id -> buy(line, id, prepaid.token(), purchase));
        }
        Purse.Budget budget = (Purse.Budget) purse;
        Agent agent = member.get().charging(budget.project());
        Identity payer = agent.identity();
        Peer broker = line.broker();
        Order.Backing order = new Order.Backing(budget.amount(), LIFETIME, purchase.memo(), purchase.purpose());
        return agent.payForReceipt(order, broker.name(), receipt -> {
            Token token = Token.issue(
                    payer,
                    broker,
                    receipt,
                    Optional.of(payer.key().verifyingKey().fingerprint()));
            // Nobody else ever sees this token, so its hold can name the one request that spends it.
            RequestId id = new RequestId("budget-" + receipt.unverified().number());
            Ending<R> ending = buy(line, id, token, purchase);
            return ending instanceof Refused<R> refused ? takeBack(agent, broker, receipt, refused.problem()) : ending;
        });
    }

    private <R> Ending<R> buy(BrokerLine line, RequestId id, Token token, Purchase<R> purchase) {
        return buy(line, broker -> purchase.offer(broker, id, token), purchase::finish);
    }

    private <R> Ending<R> buy(BrokerLine line, Function<BrokerClient, R> offer, Function<R, Optional<Problem>> finish) {
        R goods;
        try {
            goods = retries.briefly(() -> line.call(offer));
        } catch (Failure e) {
            if (e.code().isVerdict()) {
                return new Refused<>(e.problem());
            }
            throw new Failure(
                    e.code(),
                    e.problem().cause(),
                    e.problem().remedy() + " Typing the same command again does not pay twice.");
        }
        return finish.apply(goods).<Ending<R>>map(Abandoned::new).orElse(new Bought<>(goods));
    }

    private <R> Ending<R> takeBack(Agent agent, Peer broker, Receipt receipt, Problem refusal) {
        Instant soon = retries.clock().instant().plus(Limits.MAX_CLOCK_SKEW);
        if (refusal.code() == ErrorCode.BAD_TOKEN
                && receipt.unverified().expires().filter(soon::isAfter).isPresent()) {
            return new Expired<>(refusal);
        }
        String outcome;
        try {
            new BrokerClient(agent.messenger(), broker).returnToken(receipt);
            outcome = " Your credits were returned.";
        } catch (Failure e) {
            outcome = e.code() == ErrorCode.TOKEN_USED
                    ? " See 'tycoon jobs' for what the credits went to."
                    : " Your credits return within " + Durations.format(LIFETIME) + ".";
        }
        return new Refused<>(new Problem(refusal.code(), refusal.cause(), refusal.remedy() + outcome));
    }
}
