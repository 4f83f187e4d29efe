package tycoon.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tycoon.market.Credits;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.Problem;
import tycoon.protocol.Request;
import tycoon.protocol.Role;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.bank.Trust;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.broker.Token;
import tycoon.protocol.client.Transport;
import tycoon.protocol.json.Json;
import tycoon.security.Bytes;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;

class JobsTest {
    private static final Purse TEN = new Purse.Budget(Credits.of(10));
    private static final JobOrder ORDER = new JobOrder(JobSpec.of(List.of("true")), List.of(), Duration.ofHours(1));
    private static final JobId FIRST = new JobId(1);

    @TempDir
    Path home;

    @TempDir
    Path guestHome;

    @TempDir
    Path work;

    private FakeBroker broker;
    private FakeMarket market;

    @BeforeEach
    void join() {
        broker = new FakeBroker(home);
        market = broker.market;
    }

    private static JobId submit(Jobs jobs, JobOrder order, Purse purse) {
        return jobs.submit(order, purse, id -> {}).id();
    }

    private static void crash(Object reported) {
        throw new FakeMarket.Crash();
    }

    private static void cut() {
        throw new Failure(ErrorCode.NO_ANSWER, "the line broke", "Try again.");
    }

    private Jobs guest() {
        return broker.jobs(guestHome, Optional.empty());
    }

    private Purse.Prepaid gift() {
        List<Token> made = new ArrayList<>();
        broker.member().createToken(new Purse.Budget(Credits.of(5)), Optional.empty(), Duration.ofDays(7), made::add);
        return new Purse.Prepaid(made.get(0));
    }

    private JobOrder withInput() throws IOException {
        Path file = Files.writeString(work.resolve("data"), "x");
        return new JobOrder(ORDER.spec(), List.of(new JobInput(file, "data")), ORDER.deadline());
    }

    @Test
    void aBudgetIsAShortHoldBoundToTheUsersKey() {
        List<Token> offered = new ArrayList<>();
        Transport spy = (peer, path, body) -> {
            if (path.equals(BrokerApi.SUBMIT.path())) {
                offered.add(Request.unverified(Json.read(body, Envelope.class), BrokerApi.Submission.class)
                        .body()
                        .token()
                        .orElseThrow());
            }
            return broker.post(peer, path, body);
        };
        submit(Jobs.open(home, Optional.empty(), spy, market, new SecureRandom(), notice -> {}), ORDER, TEN);
        VerifyingKey own = market.agent().identity().key().verifyingKey();
        Token token = offered.get(0);
        assertThat(token.verify(new Trust(market.bank.key.verifyingKey()), FakeBroker.NAME, own, Instant.EPOCH)
                        .expires())
                .contains(Instant.EPOCH.plus(Duration.ofMinutes(10)));
        assertThat(Token.Terms.STATEMENT.verify(token.terms(), own).spender()).contains(own.fingerprint());
    }

    @Test
    void theSameCommandTwiceMakesTwoJobs() {
        assertThat(submit(broker.member(), ORDER, TEN)).isNotEqualTo(submit(broker.member(), ORDER, TEN));
        assertThat(market.bank.held()).isEqualTo(Credits.of(20));
    }

    @Test
    void aSubmissionThatIsCutShortAnywherePaysOnceWhenTypedAgain() {
        market.loseAnswers(Name.BANK, BankApi.HOLD);
        assertThatThrownBy(() -> submit(broker.member(), ORDER, TEN)).hasMessageContaining("does not pay twice");
        market.loseAnswers(FakeBroker.NAME, BrokerApi.SUBMIT);
        assertThatThrownBy(() -> submit(broker.member(), ORDER, TEN)).hasMessageContaining("does not pay twice");
        market.mend();
        assertThatThrownBy(() -> broker.member().submit(ORDER, TEN, JobsTest::crash))
                .isInstanceOf(FakeMarket.Crash.class);
        assertThat(submit(broker.member(), ORDER, TEN)).isEqualTo(FIRST);
        assertThat(broker.states).hasSize(1);
        assertThat(market.bank.held()).isEqualTo(Credits.of(10));
    }

    @Test
    void anotherJobDoesNotTakeUpTheBudgetOfOneThatWasCutShort() {
        assertThatThrownBy(() -> broker.member().submit(ORDER, TEN, JobsTest::crash))
                .isInstanceOf(FakeMarket.Crash.class);
        JobOrder other = new JobOrder(JobSpec.of(List.of("false")), List.of(), ORDER.deadline());
        assertThat(submit(broker.member(), other, TEN)).isEqualTo(new JobId(2));
    }

    @Test
    void aBudgetThatExpiredBeforeTheCommandWasTypedAgainIsMadeAnew() {
        market.intercept(BrokerApi.SUBMIT, () -> crash(""));
        assertThatThrownBy(() -> submit(broker.member(), ORDER, TEN)).isInstanceOf(FakeMarket.Crash.class);
        market.mend();
        market.pass(Duration.ofMinutes(11));
        market.bank.release(1);
        broker.refusal = Optional.of(new Problem(ErrorCode.BAD_TOKEN, "the token expired", "Ask again."));
        assertThat(submit(broker.member(), ORDER, TEN)).isEqualTo(FIRST);
        assertThat(market.bank.openHolds).containsOnlyKeys(2L);
    }

    @Test
    void aRefusedBudgetComesBackAtOnce() {
        broker.refusal = Optional.of(new Problem(ErrorCode.LIMIT_REACHED, "too many jobs", "Wait."));
        assertThatThrownBy(() -> submit(broker.member(), ORDER, TEN))
                .hasMessage("too many jobs. Wait. Your credits were returned.");
        assertThat(market.bank.available).isEqualTo(Credits.of(100));
        assertThat(submit(broker.member(), ORDER, TEN)).isEqualTo(FIRST);
    }

    @Test
    void nothingIsHeldForABrokerThatIsDownOrForInputsThatAreMissing() {
        JobOrder missing =
                new JobOrder(ORDER.spec(), List.of(new JobInput(work.resolve("no"), "no")), ORDER.deadline());
        assertThatThrownBy(() -> submit(broker.member(), missing, TEN)).hasMessageContaining("there is no such file");
        market.down.add(FakeBroker.NAME);
        assertThatThrownBy(() -> submit(broker.member(), ORDER, TEN)).hasMessageContaining("cannot reach");
        assertThat(market.bank.entries).isEmpty();
    }

    @Test
    void aTokenThatWasCutShortIsTheSameWhenTypedAgainAndCanBeCancelledWithoutTheBank() {
        assertThatThrownBy(() -> broker.member()
                        .createToken(
                                new Purse.Budget(Credits.of(5)), Optional.empty(), Duration.ofDays(7), JobsTest::crash))
                .isInstanceOf(FakeMarket.Crash.class);
        Token token = gift().token();
        assertThat(market.bank.held()).isEqualTo(Credits.of(5));
        market.down.add(Name.BANK);
        assertThat(broker.member().cancelToken(token.receipt()).number()).isEqualTo(1);
        assertThat(market.bank.held()).isEqualTo(Credits.ZERO);
    }

    @Test
    void aGiftGivesItsJobAgainAfterALostAnswerButNotAfterASuccess() {
        Purse gift = gift();
        market.loseAnswers(FakeBroker.NAME, BrokerApi.SUBMIT);
        assertThatThrownBy(() -> submit(guest(), ORDER, gift)).hasMessageContaining("no answer");
        market.mend();
        assertThat(submit(guest(), ORDER, gift)).isEqualTo(FIRST);
        assertThatThrownBy(() -> submit(guest(), ORDER, gift)).hasMessageContaining("has been used");
    }

    @Test
    void aUseOfAGiftWhileAnotherGoesOnIsRefused() {
        Purse gift = gift();
        guest().submit(
                        ORDER,
                        gift,
                        id -> assertThatThrownBy(() -> submit(guest(), ORDER, gift))
                                .hasMessageContaining("has been used"));
        assertThat(broker.states).hasSize(1);
    }

    @Test
    void aGuestControlsOnlyItsOwnJobAndKeepsItOnJoining() {
        assertThatThrownBy(() -> guest().list(10, false)).hasMessageContaining("have submitted no job");
        Digest key = guest().key();
        submit(broker.member(), ORDER, TEN);
        JobId own = submit(guest(), ORDER, gift());
        assertThatThrownBy(() -> guest().find(FIRST)).hasMessageContaining("no job 1");
        assertThatThrownBy(() -> guest().find(own).boost(TEN, Optional.empty(), job -> {}))
                .hasMessageContaining("no credits");
        guest().find(own)
                .boost(gift(), Optional.empty(), job -> assertThat(job.budget()).isEqualTo(Credits.of(10)));

        Invite invite = new Invite(
                FakeMarket.endpoint(1),
                market.bank.key.verifyingKey().fingerprint(),
                FakeMarket.USER,
                Role.USER,
                Bytes.of(new byte[16]));
        Agent.join(guestHome, invite, market, market, new SecureRandom(), notice -> {});
        assertThat(guest().key()).isEqualTo(key);
        assertThat(guest().list(10, false)).extracting(JobStatus::id).containsExactly(own, FIRST);
        assertThat(guest().find(own).cancel().state()).isEqualTo(JobStatus.State.CANCELLED);
    }

    @Test
    void aBoostThatWasCutShortPaysOnce() {
        Job job = broker.member().submit(ORDER, TEN, id -> {});
        assertThatThrownBy(() -> job.boost(TEN, Optional.empty(), JobsTest::crash))
                .isInstanceOf(FakeMarket.Crash.class);
        job.boost(TEN, Optional.empty(), status -> {});
        assertThat(job.status().budget()).isEqualTo(Credits.of(20));
    }

    @Test
    void jobsAreFollowedWhileTheBankIsDownAndAfterTheBrokerMoves() {
        submit(broker.member(), ORDER, TEN);
        market.down.add(Name.BANK);
        assertThat(broker.member().list(10, false)).hasSize(1);
        market.mend();
        broker.listed.set(0, new Peer(FakeBroker.NAME, FakeMarket.endpoint(4)));
        assertThat(broker.member().list(10, false)).hasSize(1);
    }

    @Test
    void ofSeveralBrokersTheFirstByNameIsUsedUnlessOneIsChosenOrATokenNamesIt() {
        Purse gift = gift();
        broker.listed.add(new Peer(new Name("annex"), FakeMarket.endpoint(5)));
        submit(broker.member(), ORDER, TEN);
        submit(broker.jobs(home, Optional.of(FakeBroker.NAME)), ORDER, TEN);
        submit(broker.member(), ORDER, gift);
        assertThat(market.requests)
                .filteredOn(request -> request.endsWith("/submit"))
                .containsExactly("annex /v1/jobs/submit", "broker /v1/jobs/submit", "broker /v1/jobs/submit");
        assertThat(market.notices).containsExactly("To follow this job, add --broker broker.");
        assertThatThrownBy(
                        () -> broker.jobs(home, Optional.of(new Name("other"))).list(1, false))
                .hasMessageContaining("Choose among annex, broker.");
    }

    @Test
    void anUploadThatIsCutIsSentAgain() throws IOException {
        broker.beforeUpload = JobsTest::cut;
        broker.atPauses.add(() -> broker.beforeUpload = () -> {});
        submit(broker.member(), withInput(), TEN);
        assertThat(broker.uploads).hasSize(1);
        assertThat(broker.states).containsEntry(FIRST, JobStatus.State.RUNNING);
    }

    @Test
    void aJobWhoseInputsCannotBeSentIsCancelledAndCanBeSubmittedAnew() throws IOException {
        JobOrder order = withInput();
        broker.beforeUpload = JobsTest::cut;
        assertThatThrownBy(() -> submit(broker.member(), order, TEN)).hasMessageContaining("The job is cancelled");
        assertThat(broker.states).containsEntry(FIRST, JobStatus.State.CANCELLED);
        broker.beforeUpload = () -> {};
        assertThat(submit(broker.member(), order, TEN)).isEqualTo(new JobId(2));
    }

    @Test
    void anUploadThatDiedWithItsCommandGoesOnWhenTypedAgain() throws IOException {
        JobOrder order = withInput();
        broker.beforeUpload = () -> crash("");
        assertThatThrownBy(() -> submit(broker.member(), order, TEN)).isInstanceOf(FakeMarket.Crash.class);
        broker.beforeUpload = () -> {};
        assertThat(submit(broker.member(), order, TEN)).isEqualTo(FIRST);
        assertThat(broker.uploads).hasSize(1);
    }

    @Test
    void aJobThatTheBrokerEndsDuringItsUploadIsNotReportedAsSubmitted() throws IOException {
        JobOrder order = withInput();
        broker.beforeUpload = JobsTest::cut;
        broker.atPauses.add(() -> broker.states.put(FIRST, JobStatus.State.FAILED));
        assertThatThrownBy(() -> submit(broker.member(), order, TEN))
                .hasMessageContaining("job 1 ended before it began");
    }

    @Test
    void anInterruptCancelsAJobWhoseUploadHangs() throws IOException {
        JobOrder order = withInput();
        Jobs jobs = broker.member();
        broker.beforeUpload = () -> {
            jobs.interrupt();
            crash("");
        };
        assertThatThrownBy(() -> submit(jobs, order, TEN)).hasMessageContaining("you interrupted it");
        assertThat(broker.states).containsEntry(FIRST, JobStatus.State.CANCELLED);
    }

    @Test
    void waitingRidesOutARestartButNotALongOutage() {
        Job job = broker.member().submit(ORDER, TEN, id -> {});
        market.down.add(FakeBroker.NAME);
        assertThatThrownBy(() -> job.await(status -> {})).hasMessageContaining("cannot reach");
        broker.atPauses.add(market.down::clear);
        broker.atPauses.add(() -> broker.states.put(FIRST, JobStatus.State.DONE));
        assertThat(job.await(status -> {}).state()).isEqualTo(JobStatus.State.DONE);
        assertThat(market.notices).endsWith("The broker answers again.");
    }
}
