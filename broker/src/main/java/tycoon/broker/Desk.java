package tycoon.broker;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import tycoon.market.Credits;
import tycoon.protocol.Durations;
import tycoon.protocol.Empty;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.BrokerApi.Boost;
import tycoon.protocol.broker.BrokerApi.JobEventQuery;
import tycoon.protocol.broker.BrokerApi.JobEvents;
import tycoon.protocol.broker.BrokerApi.JobQuery;
import tycoon.protocol.broker.BrokerApi.JobRef;
import tycoon.protocol.broker.BrokerApi.Logs;
import tycoon.protocol.broker.BrokerApi.Submission;
import tycoon.protocol.broker.BrokerApi.Tasks;
import tycoon.protocol.broker.BrokerApi.UnusedToken;
import tycoon.protocol.broker.JobEvent;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Identity;
import tycoon.service.Authenticator;
import tycoon.service.Call;
import tycoon.service.Routes;

/** The broker's routes. Each finds the sender's job, and makes one change or reads one thing. */
final class Desk {
    private final Means means;
    private final Store store;
    private final Identity identity;
    private final Executor threads;
    private final Reports reports;
    private final Export export;

    Desk(Means means, Identity identity, Executor threads) {
        this.means = means;
        this.store = means.store();
        this.identity = identity;
        this.threads = threads;
        this.reports = new Reports(means);
        this.export = new Export(means);
    }

    Routes routes(Authenticator authenticator) {
        Routes routes = new Routes(authenticator)
                .addUpload(BrokerApi.UPLOAD, this::upload)
                .addDownload(
                        BrokerApi.DOWNLOAD,
                        (call, body) -> export.write(withFiles(call, call.body().job()), body));
        add(routes, BrokerApi.SUBMIT, this::submit);
        add(routes, BrokerApi.BOOST, this::boost);
        add(routes, BrokerApi.CANCEL, this::cancel);
        add(routes, BrokerApi.RETURN_TOKEN, this::returnToken);
        add(routes, BrokerApi.LIST, this::list);
        add(routes, BrokerApi.STATUS, call -> status(job(call, call.body().job())));
        add(routes, BrokerApi.SPEC, call -> job(call, call.body().job()).spec());
        add(
                routes,
                BrokerApi.TASKS,
                call -> new Tasks(reports.tasks(withFiles(call, call.body().job()), call.body())));
        add(
                routes,
                BrokerApi.LOGS,
                call -> new Logs(reports.logs(
                        withFiles(call, call.body().job()), call.body().places())));
        add(routes, BrokerApi.EVENTS, this::events);
        QueueDesk queues = new QueueDesk(store, this::hold);
        add(routes, QueueApi.FUND, queues::fund);
        add(routes, QueueApi.SET, queues::set);
        add(routes, QueueApi.CLOSE, queues::close);
        add(routes, QueueApi.LIST, queues::list);
        return routes.quiet(
                BrokerApi.LIST,
                BrokerApi.STATUS,
                BrokerApi.SPEC,
                BrokerApi.TASKS,
                BrokerApi.LOGS,
                BrokerApi.EVENTS,
                QueueApi.LIST);
    }

    private <Q, A> void add(Routes routes, Operation<Q, A> operation, Function<Call<Q, A>, A> handler) {
        routes.add(operation, call -> CompletableFuture.supplyAsync(() -> handler.apply(call), threads));
    }

    private JobStatus submit(Call<Submission, JobStatus> call) {
        Submission order = call.body();
        // Hosts are asked before the store is, which holds up every other change while it works.
        Optional<Contract.Promise> promise = order.guarantee()
                .filter(asked -> store.recall(call).isEmpty())
                .map(asked -> new Underwriter(means.cluster())
                        .promise(order, hold(call, order.token().orElseThrow()).amount()));
        return store.spend(
                call,
                () -> order.token().map(token -> hold(call, token)),
                id -> {
                    Optional<Queue> queue = order.queue().map(place -> queueFor(call, place));
                    return new Job(
                            id,
                            call.sender().name(),
                            order.job(),
                            new Contract(
                                    queue.map(found -> new Contract.Ticket(
                                            found.id(), order.queue().orElseThrow())),
                                    promise),
                            Course.submitted(store.now(), order.deadline()),
                            queue.map(found -> found.purse().forAJob()).orElse(Purse.EMPTY),
                            Backlog.NEW,
                            List.of(),
                            Notes.at(store.now()));
                },
                (change, hold) -> {
                    hold.ifPresent(paid ->
                            change.put(change.job().with(change.job().purse().depositing(paid))));
                    change.tell(
                            JobEvent.Kind.SUBMITTED,
                            hold.map(paid -> "Submitted with " + paid.amount() + " credits from " + paid.payer())
                                            .orElseGet(() -> "Submitted to the queue "
                                                    + order.queue()
                                                            .orElseThrow()
                                                            .queue())
                                    + promise.map(given -> ", and a " + given.kind() + " guarantee of finishing in "
                                                    + Durations.format(given.time()))
                                            .orElse("")
                                    + ".");
                    if (!order.hasInputs()) {
                        Lifecycle.start(change);
                    }
                });
    }

    private Queue queueFor(Call<?, ?> call, QueueApi.Placement place) {
        Queue queue = store.read(sql -> QueueDesk.open(new QueueTable(sql), call, place.queue()));
        place.pool()
                .filter(name -> queue.setup().rules().pools().stream()
                        .noneMatch(pool -> pool.name().equals(name.text())))
                .ifPresent(name -> {
                    throw new Failure(
                            ErrorCode.NOT_FOUND,
                            "the queue " + queue.name() + " has no pool named " + name,
                            "'tycoon queue list' shows its pools.");
                });
        return queue;
    }

    private JobStatus boost(Call<Boost, JobStatus> call) {
        return store.spend(
                call,
                () -> Optional.of(hold(call, call.body().token())),
                unused -> job(call, call.body().job()),
                (change, hold) ->
                        Lifecycle.boost(change, hold.orElseThrow(), call.body().deadline()));
    }

    private Entry hold(Call<?, ?> call, Token token) {
        return token.verify(identity.trust(), identity.name(), call.sender().key(), store.now());
    }

    private JobStatus upload(Call<JobRef, JobStatus> call, InputStream archive) throws IOException {
        JobId id = job(call, call.body().job()).id();
        Job before = store.change(id, change -> {
            Lifecycle.requireNotEnded(change.job());
            if (!change.job().isUnderWay()
                    && change.job().notes().inputsAwaitedSince().isEmpty()) {
                throw new Failure(
                        ErrorCode.BUSY, "the inputs of job " + id + " are already arriving", "Try again in a minute.");
            }
            change.note(notes -> notes.awaitingInputs(Optional.empty()));
        });
        if (before.isUnderWay()) {
            archive.transferTo(OutputStream.nullOutputStream());
            return status(before);
        }
        try {
            means.files().receiveInputs(id, archive, means.limits().maxJobBytes());
            return status(store.change(id, change -> {
                Lifecycle.requireNotEnded(change.job());
                Lifecycle.start(change);
            }));
        } finally {
            store.change(id, change -> change.note(notes -> notes.awaitingInputs(Optional.of(change.now()))));
        }
    }

    private JobStatus cancel(Call<JobRef, JobStatus> call) {
        Job job = job(call, call.body().job());
        Optional<String> by = Optional.of(call.sender().name())
                .filter(sender -> !sender.equals(job.owner()))
                .map(sender -> sender + " cancelled it");
        return status(store.change(job.id(), change -> Lifecycle.end(change, JobStatus.State.CANCELLED, by)));
    }

    /** The token is spoilt before the bank is told. If the bank is not reached, a repeat or the token's expiry finishes it. */
    private Empty returnToken(Call<UnusedToken, Empty> call) {
        Entry hold = identity.trust().entry(call.body().receipt());
        if (hold.kind() != Entry.Kind.HOLD
                || !hold.payee().equals(identity.name())
                || !hold.payer().equals(call.sender().name())) {
            throw new Failure(
                    ErrorCode.BAD_TOKEN,
                    "that is not a token that " + call.sender().name() + " made for " + identity.name(),
                    "Only its payer can cancel a token.");
        }
        store.write(sql -> new TokenTable(sql).giveBack(hold));
        try {
            means.bank().settle(List.of(new BankApi.Settlement(hold.number(), Credits.ZERO, true)));
        } catch (Failure e) {
            throw new Failure(
                    ErrorCode.UNAVAILABLE,
                    "the token is cancelled, but the broker could not tell the bank: "
                            + e.problem().cause(),
                    "Try again, or wait for it to expire.");
        }
        return new Empty();
    }

    private BrokerApi.Jobs list(Call<JobQuery, BrokerApi.Jobs> call) {
        if (call.body().everyones() && call.sender().role() != Role.ADMIN) {
            throw new Failure(ErrorCode.FORBIDDEN, "only an admin may list everyone's jobs", "List your own.");
        }
        Optional<Name> owner =
                Optional.of(call.sender().name()).filter(name -> !call.body().everyones());
        return new BrokerApi.Jobs(store.read(sql -> new JobTable(sql).ids(owner, call.body())).stream()
                .map(id -> Statuses.of(store.job(id), store.now(), false))
                .toList());
    }

    private JobEvents events(Call<JobEventQuery, JobEvents> call) {
        JobId id = job(call, call.body().job()).id();
        return new JobEvents(store.read(sql -> new HistoryTables(sql, id)
                .events(call.body().after(), call.body().limit())));
    }

    private JobStatus status(Job job) {
        return Statuses.of(job, store.now(), true);
    }

    /** Someone else's job is refused as if it were not there. */
    private Job job(Call<?, ?> call, JobId id) {
        return store.find(id)
                .filter(job -> job.owner().equals(call.sender().name())
                        || call.sender().role() == Role.ADMIN)
                .orElseThrow(
                        () -> new Failure(ErrorCode.NOT_FOUND, "you have no job " + id, "'tycoon jobs' lists yours."));
    }

    private Job withFiles(Call<?, ?> call, JobId id) {
        Job job = job(call, id);
        job.course()
                .ending()
                .flatMap(Course.Ending::filesKeptUntil)
                .filter(store.now()::isAfter)
                .ifPresent(time -> {
                    throw new Failure(
                            ErrorCode.NOT_FOUND,
                            "the results of job " + id + " were kept until " + time.truncatedTo(ChronoUnit.SECONDS)
                                    + ", and have been erased",
                            "Submit it again.");
                });
        return job;
    }
}
