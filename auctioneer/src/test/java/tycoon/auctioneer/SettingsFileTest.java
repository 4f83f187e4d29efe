package tycoon.auctioneer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Charging;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.VmKind;

class SettingsFileTest {
    private static final Capacity SMALL =
            new Capacity(CpuList.parse(Machine.cpus().first().toString()), 0.5, 1100L << 20, 2L << 30);

    @TempDir
    Path directory;

    private Settings read(byte[] content) throws IOException {
        Files.write(directory.resolve("auctioneer.toml"), content);
        return new SettingsFile(directory).read();
    }

    @Test
    void theWrittenFileStatesTheDefaultsAndKeepsItsCommentsWhenResized() throws IOException {
        SettingsFile file = new SettingsFile(directory);
        file.createIfMissing(SMALL);
        file.resize(Resource.DISK, 3L << 30);
        Settings written = file.read();

        assertThat(written.capacity()).isEqualTo(new Capacity(SMALL.cpus(), 0.5, SMALL.memoryBytes(), 3L << 30));
        assertThat(directory.resolve("auctioneer.toml")).content().contains("# The least bid");
        assertThat(written)
                .usingRecursiveComparison()
                .ignoringFields("capacity", "catalogue.machineBytes", "maxAccounts", "reservePrices")
                .isEqualTo(read("version = 1".getBytes(UTF_8)));
        assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("holds no setting");
    }

    @Test
    void kindsAndImagesMustFitEachOtherAndDecideWhatATenantGets() throws IOException {
        Files.write(directory.resolve("cloud.img"), new byte[] {'Q', 'F', 'I', (byte) 0xfb});
        Map.of(
                        "kinds = ['xen']",
                        "use lxc or qemu",
                        "kinds = []",
                        "name lxc, qemu or both",
                        "kinds = ['qemu']",
                        "needs a cloud image",
                        "images.a = 'cloud.img'",
                        "add that to kinds",
                        "kinds = ['qemu']\nqemu.memory = '300M'\nimages.a = 'cloud.img'",
                        "a machine needs")
                .forEach((text, cause) ->
                        assertThatThrownBy(() -> read(text.getBytes(UTF_8))).hasMessageContainingAll("line 1", cause));
        Catalogue catalogue = read("kinds = ['QEMU', 'lxc']\nimages.a = '.'\nimages.b = 'cloud.img'".getBytes(UTF_8))
                .catalogue();
        Name host = new Name("host0");
        Blueprint container = new Blueprint(Optional.of(VmKind.LXC), Optional.of(new Name("a")));

        assertThat(catalogue.complete(host, Blueprint.ANY))
                .isEqualTo(new Blueprint(Optional.of(VmKind.QEMU), Optional.of(new Name("b"))));
        assertThat(catalogue.complete(host, new Blueprint(Optional.empty(), container.image())))
                .isEqualTo(container);
        assertThatThrownBy(() -> catalogue.complete(host, new Blueprint(Optional.of(VmKind.QEMU), container.image())))
                .hasMessageContaining("makes VMs of the kind lxc");
    }

    @Test
    void labelsAreNamesAndFewEnoughToAdvertise() throws IOException {
        assertThat(read("labels = ['SSD', 'rack-4', 'ssd']".getBytes(UTF_8)).labels())
                .containsExactly(new Name("rack-4"), new Name("ssd"));
        assertThatThrownBy(() -> read("labels = ['a=b']".getBytes(UTF_8)))
                .hasMessageContainingAll("line 1", "not a name");
        assertThatThrownBy(() -> read(("labels = [" + "'a',".repeat(17) + "]").getBytes(UTF_8)))
                .hasMessageContainingAll("line 1", "at most 16");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
    void aFileFromAnyEditorReadsLikeACleanOne(String charset) throws IOException {
        Settings settings =
                read("[Market]\r\n\r\nCharging = \"Contended\"\r\n[reserve_price]\r\ncpu = 1e-7\r\n".getBytes(charset));

        assertThat(settings.charging()).isEqualTo(Charging.CONTENDED);
        assertThat(settings.reservePrice(Resource.CPU)).isEqualTo(Rate.parse("0.0000001"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "capacity | memory = 2G | with text in quotes",
                "capacity | memory = 512 | with a unit",
                "capacity | memory = \"900T\" | this machine has only",
                "capacity | memroy = \"2G\" | capacity.memory",
                "capacity | cpus = \"9000\" | this machine has only",
                "capacity | cores = 0 | cannot sell",
                "market | keep_files = 30 | with its unit",
                "market | charging = true | neither",
                "reserve_price | cpu = -1 | negative",
                "reserve_price | cpu = nan | not a rate",
                "limits | accounts = 0 | from 1",
                "owner | cores = 9999 | no CPU for tenants",
                "owner | memory = \"900T\" | no memory for tenants",
                "owner | thaw_below = 1 | at most owner.freeze_above",
                "network | enabled = \"off\" | neither true nor false",
                "network | deny = [\"10.0.0.1/8\"] | write 10.0.0.0/8",
                "images | debian = \"nowhere\" | no directory, tarball or qcow2 file",
                "images | \"my image\" = \".\" | not a name"
            })
    void aMistakeIsReportedWithItsLine(String section, String line, String advice) {
        assertThatThrownBy(() -> read(("version = 1\n[" + section + "]\n" + line + "\n").getBytes(UTF_8)))
                .isInstanceOf(Failure.class)
                .hasMessageContainingAll("auctioneer.toml, line 3", advice);
    }
}
