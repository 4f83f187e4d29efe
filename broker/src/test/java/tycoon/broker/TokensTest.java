package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.RequestId;
import tycoon.protocol.Role;
import tycoon.protocol.broker.BrokerApi.Boost;
import tycoon.protocol.broker.BrokerApi.JobEventQuery;
import tycoon.protocol.broker.BrokerApi.JobQuery;
import tycoon.protocol.broker.BrokerApi.LogPlace;
import tycoon.protocol.broker.BrokerApi.LogQuery;
import tycoon.protocol.broker.BrokerApi.Submission;
import tycoon.protocol.broker.BrokerApi.TaskQuery;
import tycoon.protocol.broker.BrokerApi.TaskSelection;
import tycoon.protocol.broker.BrokerClient;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.Token;
import tycoon.service.Outcome;

class TokensTest extends BrokerFixture {
    private static Submission with(Token token) {
        return new Submission(token, TestBroker.array("0"), Duration.ofMinutes(1), false);
    }

    @Test
    void ofManyUsesAtOnceExactlyOneSucceeds() {
        Token token = market(1).gift(broker.alice, "10");
        List<CompletableFuture<String>> uses = Stream.generate(broker::guest)
                .limit(16)
                .map(guest -> CompletableFuture.supplyAsync(
                        () -> Outcome.of(() -> guest.submit(TestBroker.newId(), with(token)))
                                        instanceof Outcome.Refusal<?> refusal
                                ? refusal.problem().cause()
                                : "accepted",
                        work -> new Thread(work).start()))
                .toList();

        assertThat(uses.stream().map(CompletableFuture::join))
                .containsOnlyOnce("accepted")
                .containsOnly("accepted", "the token has already been used, for job 1");
    }

    @Test
    void aRepeatGetsItsFirstAnswerAndAUsedTokenStaysUsedAfterACrash() {
        Submission submission = with(market(1).gift(broker.alice, "10"));
        RequestId id = TestBroker.newId();
        JobStatus first = broker.client.submit(id, submission);
        broker.crash();

        assertThat(TestBroker.refusalOf(() -> broker.client.boost(
                                TestBroker.newId(),
                                new Boost(first.id(), submission.token().orElseThrow(), Optional.empty())))
                        .code())
                .isEqualTo(ErrorCode.TOKEN_USED);
        broker.jump(Duration.ofHours(1));
        assertThat(broker.client.submit(id, submission)).isEqualTo(first);
    }

    @Test
    void aGuestControlsTheirOwnJobAndNoOtherAndTheChangeGoesToThePayer() {
        JobId others = market(1).submit(TestBroker.array("0"), "10", 1000);
        BrokerClient guest = broker.guest();
        JobId own = guest.submit(TestBroker.newId(), with(broker.gift(broker.alice, "10")))
                .id();
        Token spare = broker.gift(broker.alice, "1");

        assertThat(guest.list(new JobQuery(Optional.empty(), 10, false)))
                .extracting(JobStatus::id)
                .containsExactly(own);
        assertThat(List.<Runnable>of(
                        () -> guest.status(others),
                        () -> guest.spec(others),
                        () -> guest.cancel(others),
                        () -> guest.events(new JobEventQuery(others, 0, 1)),
                        () -> guest.tasks(new TaskQuery(others, TaskSelection.ALL, Optional.empty(), 1)),
                        () -> guest.logs(new LogQuery(others, List.of(LogPlace.startOf(Optional.of(0))))),
                        () -> guest.boost(TestBroker.newId(), new Boost(others, spare, Optional.empty())),
                        () -> broker.client.cancel(own)))
                .allSatisfy(
                        call -> assertThat(TestBroker.refusalOf(call).code()).isEqualTo(ErrorCode.NOT_FOUND));
        assertThat(TestBroker.refusalOf(() -> guest.list(new JobQuery(Optional.empty(), 10, true)))
                        .code())
                .isEqualTo(ErrorCode.FORBIDDEN);
        assertThat(TestBroker.refusalOf(() -> guest.returnToken(spare.receipt()))
                        .code())
                .isEqualTo(ErrorCode.BAD_TOKEN);

        broker.client.returnToken(spare.receipt());
        guest.cancel(own);
        broker.as(broker.bank.member("root", Role.ADMIN, 0)).cancel(others);
        broker.run(2);
        assertThat(broker.bank.balance("alice")).isEqualTo(Credits.of(1000));
        assertThat(TestBroker.refusalOf(() -> guest.submit(TestBroker.newId(), with(spare)))
                        .cause())
                .contains("cancelled");
    }

    @Test
    void aTokenThatExpiresBeforeTheBankIsReachedFailsItsJobAndCostsNothing() {
        market(1).bank.down = true;
        JobId job = broker.submit(TestBroker.array("0"), "10", 1000);
        broker.run(3);
        broker.bank.release(hold -> hold.expires().isPresent());
        broker.bank.down = false;

        JobStatus status = broker.finish(job, 5);
        assertThat(status.reason()).contains("its token expired before the bank could be reached");
        assertThat(status.refunded()).isEqualTo(Credits.of(10));
    }

    @Test
    void aJobWhoseInputsNeverComeIsRefundedWhole() {
        market(1);
        JobId job = broker.client
                .submit(
                        TestBroker.newId(),
                        new Submission(
                                broker.gift(broker.alice, "10"), TestBroker.array("0"), Duration.ofMinutes(1), true))
                .id();
        broker.run(5);
        assertThat(broker.peek(job).state()).isEqualTo(JobStatus.State.STAGING);

        broker.jump(Lifecycle.STAGING);
        assertThat(broker.finish(job, 5).refunded()).isEqualTo(Credits.of(10));
    }
}
