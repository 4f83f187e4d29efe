package tycoon.auctioneer;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import tycoon.market.Resource;
import tycoon.virt.Hypervisor;
import tycoon.virt.VmId;
import tycoon.virt.VmReading;

/** Keeps the disk limits as {@link DiskPlan} has them. */
final class DiskWarden extends Warden {
    DiskWarden(Market market, Hypervisor hypervisor, LongSupplier nanoTime) {
        super(market, hypervisor, nanoTime);
    }

    @Override
    VmReading.Space space(VmReading reading) {
        return reading.disk();
    }

    @Override
    long setLimit(VmId vm, long bytes) {
        return hypervisor.setDiskLimit(vm, bytes);
    }

    @Override
    boolean act(Book book) {
        Map<VmId, Long> entitled = new HashMap<>(book.entitled(Resource.DISK));
        entitled.keySet().removeIf(vm -> !book.isUp(book.get(vm)));
        ToLongFunction<VmId> used = vm -> book.diskBytes(book.get(vm));
        long pool = entitled.keySet().stream().mapToLong(used).sum()
                + DiskPlan.room(book, book.diskBytes(), hypervisor.freeDiskBytes());
        move(DiskPlan.limits(pool, entitled, used), pool, book.sample());
        return false;
    }
}
