package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tycoon.agent.Agent;
import tycoon.agent.HostResult;
import tycoon.agent.HostSet;
import tycoon.agent.Job;
import tycoon.agent.JobOrder;
import tycoon.agent.Jobs;
import tycoon.agent.Purse;
import tycoon.cli.Context;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;

/** One of the demo's two users, with a VM on its host. */
record DemoTenant(String name, Agent agent, Context context, Name host) {
    static final Credits GRANT = Credits.of(100);

    private static final Credits BALANCE = Credits.of(10);

    /** Two hashers for each core, which give up by themselves should the demo be killed. */
    private static final String WORK =
            "for i in $(seq $((2 * $(nproc)))); do timeout 300 sha256sum /dev/zero & done >/dev/null 2>&1";

    static DemoTenant join(String name, Agent admin, Context context, Name host) {
        Invite invite = admin.invite(new Name(name), Role.USER, GRANT, Duration.ofMinutes(10));
        Agent agent = Agent.join(
                context.createHome(),
                invite,
                context.transport(),
                context.clock(),
                context.random(),
                context.terminal()::progress);
        return new DemoTenant(name, agent, context, host);
    }

    void createAccount(Duration cpuInterval) {
        HostApi.OpeningBids bids = new HostApi.OpeningBids(BALANCE, BALANCE, BALANCE, Bid.DEFAULT_INTERVAL, true);
        only(agent.createAccount(HostSet.of(host), Name.DEFAULT_ACCOUNT, bids, List.of()));
        setInterval(cpuInterval);
    }

    AccountStatus setInterval(Duration interval) {
        return only(
                agent.setInterval(HostSet.of(host), Name.DEFAULT_ACCOUNT, Resource.CPU, interval, Optional.empty()));
    }

    AccountStatus status() {
        return only(agent.status(HostSet.of(host), Optional.empty())).get(0);
    }

    void refund() {
        only(agent.refund(HostSet.of(host), Name.DEFAULT_ACCOUNT));
    }

    void startWork() {
        ssh(WORK);
    }

    void stopWork() {
        ssh("pkill sha256sum");
    }

    void takeMemory(int mebibytes) {
        ssh("perl -e 'vec($x, " + mebibytes + " << 20, 8) = 1; sleep 300' >/dev/null 2>&1 &");
    }

    Job submit(JobSpec spec, Credits budget) {
        return Jobs.open(
                        context.home(),
                        Optional.empty(),
                        context.transport(),
                        context.clock(),
                        context.random(),
                        context.terminal()::progress)
                .submit(
                        new JobOrder(spec, List.of(), BrokerApi.Submission.DEFAULT_DEADLINE),
                        new Purse.Budget(budget),
                        id -> {});
    }

    private void ssh(String command) {
        ProcessBuilder ssh =
                Launcher.detached("ssh", host.text(), "--", command).redirectErrorStream(true);
        ssh.environment().put("TYCOON_HOME", context.home().toString());
        try {
            Process process = ssh.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new Failure(
                        ErrorCode.LOCAL,
                        "ssh to " + name + "'s VM failed: " + output.strip(),
                        "'tycoon doctor' checks this machine.");
            }
        } catch (IOException e) {
            throw Failure.ofFile("run ssh for", context.home(), e);
        }
    }

    private static <T> T only(List<HostResult<T>> results) {
        HostResult<T> result = results.get(0);
        if (result instanceof HostResult.Failed<T> failed) {
            throw new Failure(failed.problem());
        }
        return ((HostResult.Done<T>) result).get();
    }
}
