package tycoon.protocol.bank;

/** How much of a host has been used, over time. */
public record Consumption(double cpuHours, double memoryGibHours, double diskGibHours) {
    public static final Consumption NONE = new Consumption(0, 0, 0);

    private static final double MOST = 1e15;

    public Consumption {
        for (double hours : new double[] {cpuHours, memoryGibHours, diskGibHours}) {
            if (!(hours >= 0 && hours <= MOST)) {
                throw new IllegalArgumentException("resource-hours are from 0 to " + MOST + ", not " + hours);
            }
        }
    }

    public Consumption plus(Consumption other) {
        return new Consumption(
                Math.min(MOST, cpuHours + other.cpuHours),
                Math.min(MOST, memoryGibHours + other.memoryGibHours),
                Math.min(MOST, diskGibHours + other.diskGibHours));
    }

    /** What this adds to an earlier total, which is nothing where it is less. */
    public Consumption beyond(Consumption earlier) {
        return new Consumption(
                Math.max(0, cpuHours - earlier.cpuHours),
                Math.max(0, memoryGibHours - earlier.memoryGibHours),
                Math.max(0, diskGibHours - earlier.diskGibHours));
    }

    /** Whether it is too small to tell from an error of rounding. */
    public boolean isNegligible() {
        return cpuHours + memoryGibHours + diskGibHours < 1e-8;
    }
}
