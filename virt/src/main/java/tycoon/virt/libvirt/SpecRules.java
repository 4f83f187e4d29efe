package tycoon.virt.libvirt;

import java.util.List;
import java.util.regex.Pattern;
import tycoon.virt.HypervisorException;
import tycoon.virt.VmSpec;

/** Refuses a {@link VmSpec} that could not boot, or whose text would not stay text in the VM's files. */
final class SpecRules {

    static final long MAX_BYTES = 1L << 50;
    static final int MIN_PROCESSES = 16;

    /** The kernel's own limit on process numbers. */
    static final int MAX_PROCESSES = 1 << 22;

    private static final Pattern HOSTNAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final Pattern LOGIN_KEY = Pattern.compile("(ssh|ecdsa|sk)-[\\w@.-]+ [A-Za-z0-9+/=]+( \\P{Cc}*)?");

    private SpecRules() {}

    static void check(VmSpec spec) {
        require(
                spec,
                HOSTNAME.matcher(spec.hostname()).matches(),
                "a host name is up to 64 letters, digits, dots, dashes and underscores, starting with a letter or digit");
        require(
                spec,
                spec.loginKeys().stream().map(String::strip).allMatch(LOGIN_KEY.asMatchPredicate()),
                "a login key is one line as in a .pub file: type, key and perhaps a comment");
        long least = spec.kind().leastMemoryBytes(spec.memory().mostBytes());
        require(spec, spec.memory().initialBytes() >= least, "it needs at least " + (least >> 20) + " MiB of memory");
        require(spec, spec.disk().initialBytes() >= Disk.MIN_BYTES, "it needs at least 16 MiB of disk");
        for (VmSpec.Allowance allowance : List.of(spec.memory(), spec.disk())) {
            require(spec, allowance.initialBytes() <= allowance.mostBytes(), "it cannot start with more than its most");
            require(spec, allowance.mostBytes() <= MAX_BYTES, "it can have at most 1 PiB of memory or disk");
        }
        require(
                spec,
                spec.maxProcesses() >= MIN_PROCESSES && spec.maxProcesses() <= MAX_PROCESSES,
                "its limit on processes must be from " + MIN_PROCESSES + " to " + MAX_PROCESSES);
    }

    private static void require(VmSpec spec, boolean met, String rule) {
        if (!met) {
            throw new HypervisorException("Cannot start " + spec.id() + ": " + rule);
        }
    }
}
