package tycoon.ops.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.Entry;

/**
 * The commands that pay. No two pay the same amount, so each can be found in the ledger. The broker's own payments can come to
 * any amount, and are no command's.
 */
final class Orders {
    /** A command that pays: how to know a payment of it, and whether its user was told that it was made. */
    static final class Order {
        final String command;
        final Predicate<Entry> payment;
        boolean acknowledged;

        Order(String command, Predicate<Entry> payment) {
            this.command = command;
            this.payment = payment;
        }
    }

    private final World world;
    private final List<Order> orders = new ArrayList<>();
    private int serial;

    Orders(World world) {
        this.world = world;
    }

    Credits amount(int least, int most) {
        return new Credits(world.between(least, most) * 1_000_000_000L + ++serial);
    }

    Optional<Name> project() {
        return Optional.of(Genesis.PROJECT).filter(project -> world.between(0, 2) == 0);
    }

    Order add(String command, Credits amount, Predicate<Entry> payment) {
        Order order = new Order(
                command + " " + amount,
                entry -> entry.amount().equals(amount) && !entry.payer().equals(Genesis.BROKER) && payment.test(entry));
        orders.add(order);
        return order;
    }

    void pay(Terminal user, Order order, Runnable command) {
        user.type(order.command, () -> {
            command.run();
            order.acknowledged = true;
        });
    }

    void requirePaidOnce(Tally tally) {
        for (Order order : orders) {
            List<Entry> payments = tally.entries.stream().filter(order.payment).toList();
            Invariant.SPENT_ONCE.require(payments.size() <= 1, () -> "'" + order.command + "' paid " + payments);
            Invariant.ACKNOWLEDGED.require(
                    !order.acknowledged || !payments.isEmpty(), () -> "'" + order.command + "' paid nothing");
        }
    }
}
