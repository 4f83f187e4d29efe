package tycoon.virt.libvirt;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tycoon.virt.VmSpec;

/** Describes a VM to libvirt. */
final class DomainXml {
    /** Midway on a scale of ratios, until the market sets the real weight. */
    static final int BOOT_WEIGHT = 1000;

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w+)}");

    private DomainXml() {}

    static String of(Host host, VmSpec spec, IdRange ids, List<BootRoot.Binding> bindings) throws IOException {
        StringBuilder filesystems = new StringBuilder();
        String filesystem = HostFiles.resource("filesystem.xml");
        for (BootRoot.Binding binding : bindings) {
            filesystems.append(fill(
                    filesystem,
                    Map.of(
                            "source", escape(binding.source().toString()),
                            "target", escape(binding.target()),
                            "access", binding.readOnly() ? "<readonly/>" : "")));
        }
        return fill(
                HostFiles.resource("domain.xml"),
                Map.of(
                        "name", host.domain(spec.id()),
                        "partition", host.partition(),
                        "memoryBytes", spec.memory().mostBytes(),
                        "weight", BOOT_WEIGHT,
                        "firstId", ids.first(),
                        "idCount", IdRange.SIZE,
                        "filesystems", filesystems));
    }

    private static String fill(String template, Map<String, ?> values) {
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(
                        name -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(name.group(1)), name.group())
                                .toString()));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }
}
