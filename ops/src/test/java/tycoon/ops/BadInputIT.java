package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.agent.Agent;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Limits;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.host.HostClient;
import tycoon.protocol.json.Json;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;

class BadInputIT extends SharedMarket {
    private User user;
    private Peer host;

    @BeforeAll
    void openAccount() {
        user = market.newUser();
        user.tycoon("create-account host0 10").ok();
        host = Agent.open(user.home(), new Https(), Clock.systemUTC(), new SecureRandom(), notice -> {})
                .hosts()
                .get(0)
                .advertisement()
                .peer();
    }

    @AfterEach
    void noMoneyHasMoved() {
        assertThat(new BankClient(user.caller()).balance().available()).isEqualTo(Credits.of(970));
        AccountStatus.Position cpu =
                new HostClient(user.caller(), host).accounts().get(0).cpu();
        assertThat(cpu.balance().plus(cpu.spent())).isEqualTo(Credits.of(10));
        assertThat(cpu.interval()).isEqualTo(Bid.DEFAULT_INTERVAL);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "transfer admin 5000 | 1 | 970",
                "transfer admin 0 | 2 | above 0",
                "transfer admin -5 | 2 | above 0",
                "transfer admin 1e9 | 2 | not an amount",
                "transfer admin 99999999999999999999 | 2 | too large",
                "transfer stranger 1 | 1 | stranger",
                "transfer ../\u001b[2J 1 | 2 | not a name",
                "fund host0 cpu 5000 100 | 1 | 970",
                "fund host0 gpu 1 100 | 2 | cpu, memory, disk",
                "fund host0 cpu 1 0 | 2 | interval",
                "fund host0 cpu 1 100 --account other | 1 | no account",
                "fund host9 cpu 1 100 | 1 | host9",
                "set-interval host0 cpu 99999999999d | 2 | interval",
                "set-interval host0 cpu -5m | 2 | negative",
                "create-account host0 1 | 1 | already",
                "create-account host0 1 --account $(reboot) | 2 | not a name",
                "admin grant admin 5 | 1 | admin",
                "admin invite all | 2 | reserved",
                "join tycoon1-AAAA | 2 | damaged",
                "up --hosts 0 | 2 | from 1",
                "up --memory 1K | 2 | at least",
                "down --dir nowhere | 1 | no market",
                "stauts | 2 | status"
            })
    void aBadCommandIsRefusedInWords(String line, int status, String words) {
        user.tycoon(line).refused(status, words);
    }

    @Test
    void anInviteWorksOnce() {
        String invite = market.admin.tycoon("admin invite once --credits 5").ok();
        new User("first", market.scratch.path()).tycoon("join", invite).ok();

        new User("second", market.scratch.path()).tycoon("join", invite).refused(1, "invite");
    }

    @Test
    void forgedAlteredMisaddressedAndOversizedRequestsAreRefused() {
        Caller caller = user.caller();
        Identity real = caller.identity();
        Caller forger = Caller.of(new Identity(
                real.name(),
                real.role(),
                SigningKey.ed25519(new SecureRandom()),
                real.certificate(),
                real.bank(),
                real.bankKey()));
        HostApi.Target target = new HostApi.Target(Name.DEFAULT_ACCOUNT);
        Envelope signed = caller.sign(host, HostApi.SSH, target);

        assertThat(refusalOf(HostApi.DELETE, Json.write(forger.sign(host, HostApi.DELETE, target))))
                .isEqualTo(ErrorCode.BAD_SIGNATURE);
        assertThat(refusalOf(HostApi.DELETE, Json.write(signed))).isEqualTo(ErrorCode.MISADDRESSED);
        assertThat(refusalOf(HostApi.DELETE, Json.write(caller.sign(real.bank(), HostApi.DELETE, target))))
                .isEqualTo(ErrorCode.MISADDRESSED);
        assertThat(refusalOf(HostApi.DELETE, new byte[Limits.MAX_REQUEST_BYTES + 1]))
                .isEqualTo(ErrorCode.TOO_LARGE);
    }

    @Test
    void aReplayedReceiptIsRefused() {
        Entry hold = new BankClient(user.caller())
                .history(Optional.empty(), 100).stream()
                        .filter(entry -> entry.kind() == Entry.Kind.HOLD)
                        .findFirst()
                        .orElseThrow();
        Receipt receipt = user.tycoon("history --receipt", hold.number()).json(Receipt.class);
        HostApi.Pace pace = new HostApi.Pace(Resource.CPU, Duration.ofSeconds(5), Optional.empty(), Instant.now());
        Envelope request =
                user.caller().sign(host, HostApi.FUND, new HostApi.Funding(Name.DEFAULT_ACCOUNT, receipt, pace));

        assertThat(refusalOf(HostApi.FUND, Json.write(request))).isEqualTo(ErrorCode.RECEIPT_USED);
    }

    private ErrorCode refusalOf(Operation<?, ?> operation, byte[] body) {
        return catchThrowableOfType(Failure.class, () -> new Https().post(host, operation.path(), body))
                .code();
    }
}
