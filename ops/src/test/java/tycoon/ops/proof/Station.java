package tycoon.ops.proof;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import tycoon.protocol.Failure;

/** A service's process and its disk, watched by a model. */
final class Station implements Disk.Listener {
    final Node node;
    final Disk disk;
    private final World world;
    private final Model model;
    private final Supplier<Incarnation> starter;
    private Optional<Incarnation> running = Optional.empty();
    private Optional<Message> cause = Optional.empty();

    Station(World world, Node node, Disk disk, Model model, Supplier<Incarnation> starter) {
        this.world = world;
        this.node = node;
        this.disk = disk;
        this.model = model;
        this.starter = starter;
    }

    void start() {
        discard();
        world.note(node.name + " starts");
        model.starting();
        disk.listen(this);
        node.revive();
        node.survives(() -> running = Optional.of(starter.get()));
    }

    void tick() {
        if (node.isUp()
                && node.survives(() -> {
                    node.step("while idle");
                    running.orElseThrow().tick();
                })) {
            model.ticked();
        }
    }

    void interleave() {
        running.ifPresent(Incarnation::interleave);
    }

    /** The answer, or none if the service died or is still at it. A refusal is thrown. */
    Optional<byte[]> serve(Message request) {
        Incarnation service = running.orElseThrow();
        cause = Optional.of(request);
        CompletableFuture<byte[]> answer = service.take(request.path, request.bytes);
        cause = Optional.empty();
        boolean lives = node.survives(() -> {
            if (!answer.isDone() && !world.strikes(World.Mishap.SLOW, "work on " + node.name)) {
                service.catchUp();
            }
        });
        if (!lives || !answer.isDone()) {
            return Optional.empty();
        }
        try {
            byte[] bytes = answer.join();
            world.check(() -> model.acknowledged(request, bytes));
            return Optional.of(bytes);
        } catch (CompletionException e) {
            if (!(e.getCause() instanceof Failure)) {
                world.check(() -> {
                    throw new Invariant.Violation(e);
                });
            }
            throw (Failure) requireNonNull(e.getCause());
        }
    }

    @Override
    public void beforeStatement() {
        node.requireUp();
    }

    @Override
    public void beforeCommit() {
        node.step("before a commit");
    }

    @Override
    public void afterCommit() {
        world.check(() -> model.committed(cause));
        node.step("after a commit");
    }

    void discard() {
        running.ifPresent(Incarnation::discard);
        running = Optional.empty();
        disk.listen(new Disk.Listener() {});
    }
}
