package tycoon.broker;

import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.broker.QueueApi.QueueStatus;
import tycoon.protocol.broker.Token;
import tycoon.service.Call;

/** The broker's routes for queues. */
record QueueDesk(Store store, BiFunction<Call<?, ?>, Token, Entry> tokens) {
    static final int MAX_PER_OWNER = 100;

    QueueStatus fund(Call<QueueApi.Contribution, QueueStatus> call) {
        QueueApi.Contribution payment = call.body();
        return store.spendOnQueue(
                call,
                () -> tokens.apply(call, payment.token()),
                table -> payment.setup()
                        .map(setup -> found(table, call, setup))
                        .orElseGet(() -> open(table, call, payment.queue())));
    }

    private static Queue found(QueueTable table, Call<QueueApi.Contribution, ?> call, QueueApi.Setup setup) {
        Name name = call.body().queue();
        if (table.named(name).isPresent()) {
            throw new Failure(
                    ErrorCode.ALREADY_EXISTS,
                    "this broker has a queue named " + name,
                    "Choose another name, or add credits with 'tycoon queue fund'.");
        } else if (table.open().stream()
                        .filter(queue -> queue.owner().equals(call.sender().name()))
                        .count()
                >= MAX_PER_OWNER) {
            throw new Failure(
                    ErrorCode.LIMIT_REACHED,
                    "you have " + MAX_PER_OWNER + " queues",
                    "Close one, or divide one into pools.");
        }
        return new Queue(table.nextId(), name, call.sender().name(), setup, Purse.EMPTY, false);
    }

    /** A queue that the sender may submit to and fund. */
    static Queue open(QueueTable table, Call<?, ?> call, Name name) {
        Queue queue = table.named(name)
                .filter(found -> found.admits(call.sender().name()))
                .orElseThrow(() -> QueueApi.missing(name));
        if (queue.closing()) {
            throw new Failure(ErrorCode.NOT_RUNNING, "the queue " + name + " is closed", "Use another.");
        }
        return queue;
    }

    QueueStatus set(Call<QueueApi.Amendment, QueueStatus> call) {
        return change(call, call.body().queue(), queue -> queue.with(call.body().setup()));
    }

    QueueStatus close(Call<QueueApi.QueueRef, QueueStatus> call) {
        return change(call, call.body().queue(), Queue::closed);
    }

    private QueueStatus change(Call<?, ?> call, Name name, UnaryOperator<Queue> change) {
        Queue queue = store.read(sql -> new QueueTable(sql).named(name))
                .filter(found -> isVisible(found, call))
                .orElseThrow(() -> QueueApi.missing(name));
        if (!queue.owner().equals(call.sender().name()) && call.sender().role() != Role.ADMIN) {
            throw new Failure(
                    ErrorCode.FORBIDDEN, "only its owner changes the queue " + name, "Ask " + queue.owner() + ".");
        }
        return status(store.changeQueue(queue.id(), (before, jobs) -> change.apply(before)));
    }

    QueueApi.Queues list(Call<Empty, QueueApi.Queues> call) {
        // Under the store's monitor, so that no credit is seen on its way between a queue and a job.
        synchronized (store) {
            return new QueueApi.Queues(store.read(sql -> new QueueTable(sql).open()).stream()
                    .filter(queue -> isVisible(queue, call))
                    .map(this::status)
                    .toList());
        }
    }

    private QueueStatus status(Queue queue) {
        return Marshalling.status(queue, store.jobsOf(queue.id()), store.now());
    }

    private static boolean isVisible(Queue queue, Call<?, ?> call) {
        return queue.admits(call.sender().name()) || call.sender().role() == Role.ADMIN;
    }
}
