package tycoon.auctioneer;

import java.util.function.Function;
import tycoon.market.Credits;
import tycoon.market.Resource;

/** An account's three stakes. */
record Stakes(Stake cpu, Stake memory, Stake disk) {
    static Stakes of(Function<Resource, Stake> stake) {
        return new Stakes(stake.apply(Resource.CPU), stake.apply(Resource.MEMORY), stake.apply(Resource.DISK));
    }

    Stake in(Resource resource) {
        return switch (resource) {
            case CPU -> cpu;
            case MEMORY -> memory;
            case DISK -> disk;
        };
    }

    Stakes with(Resource changed, Stake stake) {
        return of(resource -> resource == changed ? stake : in(resource));
    }

    Stakes emptied() {
        return of(resource -> in(resource).emptied());
    }

    Credits balance() {
        return cpu.bid().balance().plus(memory.bid().balance()).plus(disk.bid().balance());
    }
}
