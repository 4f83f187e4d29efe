package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import org.junit.jupiter.api.Test;
import tycoon.agent.HostSet;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;

class EconomyIT extends BrokerMarket {
    @Override
    Object[] options() {
        return new Object[] {"--memory", "1G", "--disk", "1G"};
    }

    @Test
    void aProjectPaysForVmsAndJobsUpToACapAndTheUsageIsReported() {
        User lead = newUser();
        User member = newUser();
        market.admin.tycoon("admin project atlas --lead", lead.name()).ok();
        market.admin.tycoon("admin grant atlas 100 --expires 1d").ok();
        lead.tycoon("project add atlas --cap 40", member.name()).ok();

        member.tycoon("create-account host0 10 --steady --interval 1000 --project atlas")
                .ok();
        member.tycoon("fund host0 cpu 11 1000 --project atlas").refused(1, "10 credits left under the cap");
        member.ssh("host0", "timeout 2 sha256sum /dev/zero; true");
        String id = member.run("sh", "-c", "echo true | \"$0\" qsub -l budget=5 --project atlas", User.LAUNCHER)
                .ok();
        JobStatus job = finish(member, JobId.parse(id.replace(".broker", "")));
        member.agent().refund(new HostSet.All(), Name.DEFAULT_ACCOUNT);

        EconomyApi.Project project = await().until(
                        () -> lead.agent().projects().list().get(0),
                        found -> found.held().isZero());
        Credits spent = Credits.of(100).minus(project.available());
        assertThat(spent).isGreaterThan(job.spent());
        assertThat(member.agent().balance()).isEqualTo(new BankApi.Balance(Credits.of(1000), Credits.ZERO));
        List<String> csv = market.admin
                .tycoon("admin usage --by project,user --csv")
                .ok()
                .lines()
                .toList();
        assertThat(csv.get(0)).isEqualTo("project,user,credits,cpu_hours,memory_gib_hours,disk_gib_hours");
        String[] row = csv.get(1).split(",");
        assertThat(row).startsWith("atlas", member.name(), spent.toString());
        assertThat(Double.parseDouble(row[3]) * 3600).as("seconds of CPU").isBetween(0.1, 10.0);
        assertThat(Double.parseDouble(row[4])).isPositive();
        assertThat(lead.tycoon("history --project atlas").ok()).contains("refund", "by " + member.name());

        market.admin.tycoon("admin owner host0 atlas").ok();
        market.admin.tycoon("admin policy --income 5").refused(2, "only an open loop");
        assertThat(market.admin
                        .tycoon("admin policy --loop closed --period 1s --starting-grant 7")
                        .ok())
                .contains("closed");
        await().until(() -> member.agent().balance().available().equals(Credits.of(1007)));
        assertThat(lead.agent().projects().list().get(0).available()).isEqualTo(Credits.of(100));
        assertThat(market.admin.tycoon("admin audit").ok()).contains("sound");
    }
}
