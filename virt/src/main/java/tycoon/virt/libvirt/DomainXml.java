package tycoon.virt.libvirt;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import tycoon.virt.VmSpec;

/** Describes a container to libvirt. */
final class DomainXml {
    /** Midway on a scale of ratios, until the market sets the real weight. */
    static final int BOOT_WEIGHT = 1000;

    private DomainXml() {}

    static String of(Host host, VmSpec spec, IdRange ids, List<BootRoot.Binding> bindings) throws IOException {
        StringBuilder filesystems = new StringBuilder();

        for (BootRoot.Binding binding : bindings) {
            filesystems.append(HostFiles.fill(
                    "filesystem.xml",
                    Map.of(
                            "source", escape(binding.source().toString()),
                            "target", escape(binding.target()),
                            "access", binding.readOnly() ? "<readonly/>" : "")));
        }
        return HostFiles.fill(
                "lxc.xml",
                Map.of(
                        "name", host.domain(spec.id()),
                        "partition", host.partition(),
                        "memoryBytes", spec.memory().mostBytes(),
                        "weight", BOOT_WEIGHT,
                        "firstId", ids.first(),
                        "idCount", IdRange.SIZE,
                        "filesystems", filesystems));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }
}
