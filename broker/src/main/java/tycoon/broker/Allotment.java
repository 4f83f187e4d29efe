package tycoon.broker;

import tycoon.market.Resource;

/**
 * What a VM is to bid, in credits a second, and how many tasks it is to run at once.
 *
 * @param standing its CPU bid by best response, before idle VMs gave way to busy ones
 */
record Allotment(double standing, double cpu, double memory, double disk, int slots) {
    static final Allotment NONE = new Allotment(0, 0, 0, 0, 0);

    double bid(Resource resource) {
        return switch (resource) {
            case CPU -> cpu;
            case MEMORY -> memory;
            case DISK -> disk;
        };
    }

    double total() {
        return cpu + memory + disk;
    }
}
