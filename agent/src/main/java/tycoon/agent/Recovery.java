package tycoon.agent;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tycoon.agent.Intent.Leg;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi.Payment;

/** Finishes or undoes what earlier commands left, without holding up or failing the command at hand. */
final class Recovery {
    /** How long to wait for each answer. */
    static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final Duration MIN_REST = Duration.ofSeconds(30);
    private static final Duration MAX_REST = Duration.ofHours(1);

    private final Journal journal;
    private final Courier courier;
    private final Clock clock;
    private final Consumer<String> notices;

    /** The courier is one that gives up after {@link #PATIENCE}. */
    Recovery(Journal journal, Courier courier, Clock clock, Consumer<String> notices) {
        this.journal = journal;
        this.courier = courier;
        this.clock = clock;
        this.notices = notices;
    }

    /** Recovers before a command that is about to wait for some parties anyway. */
    void run(Predicate<Name> parties) {
        run(parties, intent -> false);
    }

    /** Recovers all but the intents that the command will take up itself. */
    void run(Predicate<Name> parties, Predicate<Intent> spared) {
        try {
            Optional<Locks.Held> turn = journal.isEmpty() ? Optional.empty() : journal.tryTurn();
            if (turn.isPresent()) {
                try (Locks.Held held = turn.get()) {
                    List<Intent> intents = journal.abandoned(this::warn);
                    courier.concurrency()
                            .map(intents, intent -> recover(intent, parties, spared))
                            .forEach(news -> news.forEach(notices));
                }
            }
        } catch (Failure e) {
            warn(e);
        }
    }

    private void warn(Failure failure) {
        notices.accept("Cannot finish an earlier command: " + failure.getMessage());
    }

    private List<String> recover(Intent stored, Predicate<Name> parties, Predicate<Intent> spared) {
        Instant start = clock.instant();
        Intent intent = stored.asOf(start);
        List<Name> awaited = intent.awaited();
        boolean resting = intent.restsUntil().filter(start::isBefore).isPresent()
                && awaited.stream().noneMatch(parties);
        List<String> news = List.of();
        if (!awaited.isEmpty() && !resting && !spared.test(intent)) {
            List<Fate> fates = courier.resume(intent);
            news = news(intent, fates);
            intent = rested(intent.with(Fate.kept(fates)), start);
        }
        if (!intent.equals(stored)) {
            journal.save(intent);
        }
        return news;
    }

    /** An attempt that fails quickly is made by every command; after a slow one, the intent rests as long as it is old. */
    private Intent rested(Intent intent, Instant start) {
        Instant now = clock.instant();
        if (Duration.between(start, now).compareTo(PATIENCE) < 0) {
            return intent;
        }
        long age = Duration.between(intent.decided(), now).toSeconds();
        return intent.restingUntil(
                now.plusSeconds(Math.max(MIN_REST.toSeconds(), Math.min(age, MAX_REST.toSeconds()))));
    }

    /** Sentences for what became of the legs that were open, one for all that fared alike. */
    static List<String> news(Intent before, List<Fate> fates) {
        Set<Payment> paidBefore = before.legs().stream()
                .filter(leg -> leg.paid().isPresent())
                .map(Leg::payment)
                .collect(Collectors.toSet());
        Map<String, Set<String>> payeesByOutcome = new LinkedHashMap<>();
        for (Fate fate : fates) {
            if (!paidBefore.contains(fate.leg().payment())) {
                payeesByOutcome
                        .computeIfAbsent(outcome(fate), outcome -> new LinkedHashSet<>())
                        .add(fate.payee().text());
            }
        }
        return payeesByOutcome.entrySet().stream()
                .map(entry -> "From an earlier command, " + before.order().describe(String.join(", ", entry.getValue()))
                        + entry.getKey())
                .toList();
    }

    private static String outcome(Fate fate) {
        if (fate instanceof Fate.Undone undone) {
            return " is undone: " + undone.problem().cause() + ".";
        } else if (fate instanceof Fate.Pending pending) {
            return " still waits: " + pending.problem().cause() + ".";
        }
        return " is now done.";
    }

    /** Forgets what was paid into an account that has since been emptied, so that the same payment can be made anew. */
    void forgetPaid(Name account, Set<Name> hosts) {
        Predicate<Intent> forAccount = intent -> intent.legs().stream()
                .flatMap(leg -> intent.atHost(leg).stream())
                .anyMatch(order -> order.account().equals(account));
        if (journal.holds(forAccount)) {
            try (Locks.Held turn = journal.awaitTurn()) {
                for (Intent intent : journal.abandoned(unreadable -> {})) {
                    if (forAccount.test(intent)) {
                        journal.save(intent.with(intent.legs().stream()
                                .filter(leg -> leg.paid().isEmpty() || !hosts.contains(leg.payee()))
                                .toList()));
                    }
                }
            }
        }
    }
}
