package tycoon.ops;

import java.nio.file.Path;
import tycoon.auctioneer.Auctioneer;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.virt.Finding;
import tycoon.virt.HostLimits;
import tycoon.virt.Hypervisor;
import tycoon.virt.HypervisorException;
import tycoon.virt.libvirt.LibvirtHypervisor;

/** The VMs that belong to a host's directory. */
record HostVms(Path hostDirectory) {
    private static final String SEE_DOCTOR = "'tycoon doctor' checks all that a host needs.";

    /** Checks what every host needs. The rest depends on its settings, and is checked when its VMs are opened. */
    static void requireFitMachine() {
        for (Finding finding : LibvirtHypervisor.diagnose()) {
            finding.remedy()
                    .filter(needed -> finding.purpose() == Finding.Purpose.ANY)
                    .ifPresent(remedy -> {
                        throw new Failure(
                                ErrorCode.LOCAL,
                                "cannot run VMs here (" + finding.subject() + ": " + finding.detail() + ")",
                                "To mend it: " + remedy + ". " + SEE_DOCTOR);
                    });
        }
    }

    Path directory() {
        return Auctioneer.vmDirectory(hostDirectory);
    }

    Hypervisor open(HostLimits limits) {
        try {
            return LibvirtHypervisor.open(directory(), limits);
        } catch (HypervisorException e) {
            throw failure(e);
        }
    }

    /** Stops them all, and keeps their files. */
    void shutDown() {
        try {
            LibvirtHypervisor.shutDown(directory());
        } catch (HypervisorException e) {
            throw failure(e);
        }
    }

    private static Failure failure(HypervisorException e) {
        return new Failure(ErrorCode.LOCAL, String.valueOf(e.getMessage()), SEE_DOCTOR);
    }
}
