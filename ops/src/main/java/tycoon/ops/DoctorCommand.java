package tycoon.ops;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tycoon.cli.Context;
import tycoon.cli.Help;
import tycoon.cli.JsonOption;
import tycoon.cli.Program;
import tycoon.cli.Table;
import tycoon.protocol.host.VmKind;
import tycoon.virt.Finding;
import tycoon.virt.Isolation;
import tycoon.virt.libvirt.LibvirtHypervisor;

@Command(
        description =
                "Checks each thing that a host needs, and says how to mend what is missing. It changes nothing, and exits 1 if anything is"
                        + " missing. Using a market takes only Java and the OpenSSH client.",
        footerHeading = Help.EXAMPLE,
        footer = "  sudo tycoon doctor")
final class DoctorCommand implements Callable<Integer> {
    private final Context context;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            split = ",",
            description = "The kinds of VM to check for: lxc (the default), qemu or both.")
    private List<VmKind> kinds = List.of(VmKind.LXC);

    @Mixin
    private JsonOption json;

    DoctorCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Set<Isolation> wanted =
                kinds.stream().map(kind -> Isolation.valueOf(kind.name())).collect(Collectors.toSet());
        Set<String> named = new HashSet<>();
        // A machine and a network need some of the same things.
        List<Finding> findings = LibvirtHypervisor.diagnose().stream()
                .filter(finding -> finding.isNeededFor(wanted, true) && named.add(finding.subject()))
                .toList();
        Table table = new Table("CHECK", "RESULT", "FOUND");
        for (Finding finding : findings) {
            table.row(finding.subject(), finding.remedy().isEmpty() ? "ok" : "missing", finding.detail());
        }
        List<String> remedies = findings.stream()
                .flatMap(finding -> finding.remedy().stream())
                .distinct()
                .toList();
        String verdict =
                remedies.isEmpty() ? "This machine can be a host." : "To mend it:\n  " + String.join("\n  ", remedies);
        json.print(context.terminal(), findings, table.render() + "\n\n" + verdict);
        return remedies.isEmpty() ? Program.SUCCESS : Program.FAILURE;
    }
}
