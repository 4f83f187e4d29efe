package tycoon.virt;

/** Names a VM on its host. A number is never used for a second VM, and no text of a tenant's gets into a path. */
public record VmId(long number) {
    public VmId {
        if (number < 1) {
            throw new IllegalArgumentException("VM numbers start at 1, not " + number);
        }
    }

    @Override
    public String toString() {
        return "vm" + number;
    }
}
