package tycoon.virt.libvirt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;
import tycoon.virt.Isolation;
import tycoon.virt.VmId;
import tycoon.virt.VmSpec;

final class DomainXmlTest {
    private static final Host HOST = new Host(Path.of("/srv"), "0123456789ab");
    private static final VmSpec SPEC = new VmSpec(
            new VmId(4),
            Isolation.LXC,
            "box",
            List.of(),
            Optional.empty(),
            new VmSpec.Allowance(1L << 25, 1L << 32),
            new VmSpec.Allowance(1L << 25, 1L << 30),
            64);

    @Test
    void mapsIdsLimitsMemoryAndHasNoNetwork() throws Exception {
        String xml = DomainXml.of(HOST, SPEC, IdRange.numbered(1), List.of());

        assertThat(select(xml, "/domain/idmap/uid/@target")).isEqualTo("1879113728");
        assertThat(select(xml, "/domain/idmap/gid/@target")).isEqualTo("1879113728");
        assertThat(select(xml, "/domain/memory")).isEqualTo("4294967296");
        assertThat(select(xml, "count(//privnet) = 1 and count(//interface) = 0"))
                .isEqualTo("true");
    }

    @Property(seed = "1", tries = 50)
    void keepsAPathAsText(@ForAll @Chars({'a', ' ', '<', '>', '&', '"', '\'', '$', '{', '}', '\\'}) String name)
            throws Exception {
        BootRoot.Binding binding = new BootRoot.Binding(Path.of("/" + name), "/usr", true);
        String xml = DomainXml.of(HOST, SPEC, IdRange.numbered(1), List.of(binding));

        assertThat(select(xml, "//filesystem[readonly]/source/@dir")).isEqualTo("/" + name);
    }

    private static String select(String xml, String path) throws XPathExpressionException {
        return XPathFactory.newInstance().newXPath().evaluate(path, new InputSource(new StringReader(xml)));
    }
}
