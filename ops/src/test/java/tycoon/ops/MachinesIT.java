package tycoon.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tycoon.agent.HostSet;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobStatus;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.VmKind;

/** A host that offers both kinds of VM, with the small image. */
@Tag("slow")
class MachinesIT extends BrokerMarket {
    @Override
    Object[] options() {
        return new Object[] {"--memory", "2G", "--disk", "2G"};
    }

    @Test
    void aTenantAndAJobGetMachinesThatArePaidForFrozenAndAdoptedLikeContainers() throws IOException {
        Path image = User.LAUNCHER.resolveSibling("virt/target/small.qcow2");
        if (Files.notExists(image)) {
            market.admin
                    .run(User.LAUNCHER.resolveSibling("ops/images/small"), image)
                    .ok();
        }
        User user = newUser();
        user.tycoon("create-account host0 1 --kind qemu").refused(1, "offers no VMs of the kind qemu");
        Files.copy(image, market.directory.resolve("host0/small.qcow2"));
        Files.writeString(
                market.directory.resolve("host0/auctioneer.toml"),
                "kinds = [\"lxc\", \"qemu\"]\ncapacity.memory = \"2G\"\ncapacity.disk = \"2G\"\nqemu.memory = \"1G\"\nimages.small = \"small.qcow2\"\n");
        restartHost();
        await().until(() ->
                user.agent().hosts().get(0).advertisement().offeredKinds().contains(VmKind.QEMU));
        assertThat(user.tycoon("hosts").ok()).containsIgnoringWhitespaces("kinds: lxc, qemu");

        JobId job = submit(user, "--budget 5 --kind qemu", "uname -r");
        user.tycoon("create-account host0 10 --steady --interval 1000 --kind qemu")
                .ok();
        String kernel = user.ssh("host0", "echo kept >file; uname -r");
        assertThat(kernel).isNotEqualTo(System.getProperty("os.version"));
        assertThat(finish(user, job).state()).isEqualTo(JobStatus.State.DONE);
        assertThat(user.tycoon("logs", job).ok()).isEqualTo(kernel);
        AccountStatus status = user.peek();
        assertThat(status.cpu().spent()).isGreaterThan(Credits.ZERO);
        assertThat(status.memory().spent()).isGreaterThan(Credits.ZERO);

        // The operator's file is no longer what any disk rests on.
        Files.write(market.directory.resolve("host0/small.qcow2"), Arrays.copyOf(Files.readAllBytes(image), 512));
        user.agent().refund(new HostSet.All(), Name.DEFAULT_ACCOUNT);
        restartHost();
        assertThat(user.peek().state()).isEqualTo(AccountStatus.State.FROZEN);
        for (Resource resource : Resource.values()) {
            user.agent()
                    .fund(
                            new HostSet.All(),
                            Name.DEFAULT_ACCOUNT,
                            resource,
                            Credits.of(1),
                            Duration.ofHours(1),
                            Optional.empty())
                    .get(0)
                    .get();
        }
        assertThat(user.ssh("host0", "cat file")).isEqualTo("kept");
    }

    private void restartHost() {
        market.kill("host0");
        market.admin.tycoon("up --detach --dir", market.directory).ok();
    }
}
