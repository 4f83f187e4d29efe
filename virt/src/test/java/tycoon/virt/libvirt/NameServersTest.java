package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tycoon.virt.IpRange;

final class NameServersTest {
    @Test
    void hasTheRelayStandInForAResolverOnLoopback() {
        NameServers servers =
                NameServers.parse("# stub\r\nnameserver 127.0.0.53\r\noptions edns0\r\nsearch a.test b.test\r\n");

        assertThat(servers.forVm()).isEqualTo("nameserver 192.0.0.3\nsearch a.test b.test\n");
        assertThat(servers.forRelay()).isEqualTo("nameserver 127.0.0.53\n");
    }

    @Test
    void passesOnOtherResolversInOrderAndLeavesOutIpv6() {
        NameServers servers =
                NameServers.parse("nameserver 2001:db8::1\nnameserver\t192.0.2.9 ; near\nnameserver 192.0.2.1");

        assertThat(servers.forVm()).isEqualTo("nameserver 192.0.2.9\nnameserver 192.0.2.1\n");
        assertThat(servers.forRelay()).isEmpty();
    }

    @Property(seed = "1", tries = 300)
    void fallsBackOnLoopbackWhenNoLineNamesAnAddress(@ForAll String noise) {
        assertThat(NameServers.parse(noise + "\nnameserver x" + noise).addresses())
                .containsExactly(IpRange.parse("127.0.0.1"));
    }
}
