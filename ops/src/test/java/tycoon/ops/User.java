package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.agent.Agent;
import tycoon.agent.HostSet;
import tycoon.agent.Jobs;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Https;
import tycoon.protocol.client.Identity;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.json.Json;

/** Someone with a profile, who types commands. */
record User(String name, Path scratch) {
    static final Https CONNECTIONS = new Https();
    static final Path LAUNCHER = Path.of(System.getProperty("tycoon.checkout"), "tycoon");

    Path home() {
        return scratch.resolve(name);
    }

    Run start(List<String> command) {
        return new Run(scratch, Map.of("TYCOON_HOME", home().toString()), command);
    }

    /** Starts {@code ./tycoon} with the words of a line, and then any further arguments as they are. */
    Run begin(String line, Object... more) {
        List<String> command = new ArrayList<>(List.of(LAUNCHER.toString()));
        command.addAll(List.of(line.split(" ")));
        Stream.of(more).map(Object::toString).forEach(command::add);
        return start(command);
    }

    Run.Result tycoon(String line, Object... more) {
        return begin(line, more).end();
    }

    Run.Result run(Object... command) {
        return start(Stream.of(command).map(Object::toString).toList()).end();
    }

    String ssh(String host, String script) {
        return tycoon("ssh " + host + " --", script).ok();
    }

    /** Starts CPU-bound work that outlives the ssh session, two processes for each core. */
    void startWork(String host) {
        ssh(host, "for i in $(seq $((2 * $(nproc)))); do timeout 200 sha256sum /dev/zero & done >/dev/null 2>&1");
    }

    BankApi.Balance balance() {
        return tycoon("balance --json").json(BankApi.Balance.class);
    }

    List<AccountStatus> accounts(String hosts) {
        String json = "{\"accounts\": " + tycoon("status --json", hosts).ok() + "}";
        return Json.read(json.getBytes(UTF_8), HostApi.Accounts.class).accounts();
    }

    /** The account on host0, asked for within this process so that watching it costs no CPU. */
    AccountStatus peek() {
        return agent().status(HostSet.of(new Name("host0")), Optional.empty())
                .get(0)
                .get()
                .get(0);
    }

    /** The user's agent within this process, for what is only the setting of a test. */
    Agent agent() {
        return Agent.open(home(), CONNECTIONS, Clock.systemUTC(), new SecureRandom(), notice -> {});
    }

    Jobs jobs() {
        return Jobs.open(home(), Optional.empty(), CONNECTIONS, Clock.systemUTC(), new SecureRandom(), notice -> {});
    }

    /** Starts a process that takes memory as fast as it can, holds it, and then makes the file {@code ~/got}. */
    void takeMemory(int mebibytes) {
        ssh(
                "host0",
                "rm -f got; perl -e 'vec($x, " + mebibytes
                        + " << 20, 8) = 1; open F, \">got\"; sleep 300' >/dev/null 2>&1 &");
    }

    AccountStatus status(String host) {
        return accounts(host).get(0);
    }

    Caller caller() {
        return Caller.of(Identity.load(home()).orElseThrow());
    }
}
