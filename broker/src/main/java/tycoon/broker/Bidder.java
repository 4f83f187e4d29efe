package tycoon.broker;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tycoon.agent.Prospect;
import tycoon.market.BestResponse;
import tycoon.market.Following;
import tycoon.market.Resource;
import tycoon.market.Shifting;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.Sizes;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.VmKind;
import tycoon.protocol.sls.Advertisement;

/** Chooses a job's hosts and divides its rate among them by best response. Rates are in credits a second. */
final class Bidder {
    static final int MAX_HOSTS = 256;

    private static final double MEMORY_PART = 0.04;
    private static final double DISK_PART = 0.01;

    /** The most of a host's part of the rate that goes to holding memory. */
    private static final double MOST_FOR_MEMORY = 0.5;

    /** An idle host counts as costing this part of the mean bid, since it may not be idle for long. */
    private static final double IDLE_PRICE = 0.1;

    /** A VM that best response would leave bids this part of the mean until its tasks are done. */
    private static final double PARTING_BID = 0.05;

    /** The part of an idle VM's bid that goes to the busy ones. */
    private static final double SHIFT = 0.9;

    /** What a machine takes for itself on a host with the usual settings. */
    private static final long MACHINE_BYTES = 576L << 20;

    private final Job job;
    private final Instant now;
    private final JobSpec.Needs needs;
    private final double rate;

    /** A host, and the job's VM there if it has one. */
    private record Site(Advertisement offer, Optional<Vm> vm) {}

    private Bidder(Job job, Instant now) {
        this.job = job;
        this.now = now;
        this.needs = job.spec().needsOrUsual();
        this.rate = job.rate(now);
    }

    /** Whether a job could use another host. */
    static boolean wantsHosts(Job job, Instant now) {
        return job.isUnderWay() && Instalments.isUseful(job, now) && new Bidder(job, now).unserved() > 0;
    }

    /** Gives each VM its allotment, and opens more on some of the live hosts if there is work for them. */
    static void plan(Change change, List<Advertisement> live, Supplier<RequestId> ids) {
        Job job = change.job();
        Bidder bidder = new Bidder(job, change.now());
        if (!job.isUnderWay() || Reserving.plan(change, ids) || bidder.rate == 0) {
            return;
        }
        List<Site> sites = new ArrayList<>(bidder.own());
        if (wantsHosts(job, change.now()) && !live.isEmpty()) {
            List<Site> more = bidder.choose(live);
            sites.addAll(more);
            change.note(notes ->
                    notes.withObstacle(sites.isEmpty() ? Optional.of(bidder.whyNone(live)) : Optional.empty()));
        }
        List<Allotment> allotments = bidder.allot(sites);
        for (int index = 0; index < sites.size(); index++) {
            Site site = sites.get(index);
            Allotment allotment = allotments.get(index);
            site.vm()
                    .ifPresentOrElse(
                            vm -> change.update(vm.number(), old -> old.with(allotment)),
                            () -> open(change, site.offer(), allotment, ids));
        }
    }

    private static void open(Change change, Advertisement offer, Allotment allotment, Supplier<RequestId> ids) {
        Instalments.opening(change.job(), allotment, change.now())
                .filter(bids -> allotment.slots() > 0)
                .ifPresent(bids -> open(change, offer, allotment, Funding.opening(ids.get(), bids)));
    }

    static void open(Change change, Advertisement offer, Allotment allotment, Funding funding) {
        Job job = change.job().with(change.job().course().counting(1, 0));
        Vm vm = Vm.unseen(
                job.course().lastVm(), offer, Vm.Stage.OPENING, List.of(funding), Workload.NONE, change.now());
        change.put(job.with(job.purse().funding(funding.amount())).with(vm.with(allotment)));
    }

    /** The VMs whose bids can buy anything. */
    private List<Site> own() {
        return job.wanted().stream()
                .filter(vm -> !vm.isSilent()
                        && !vm.contact()
                                .account()
                                .flatMap(AccountStatus::reason)
                                .equals(Optional.of(AccountStatus.Reason.OWNER_BUSY)))
                .map(vm -> new Site(vm.offer(), Optional.of(vm)))
                .toList();
    }

    /** How many tasks could run and have no slot in sight. */
    private int unserved() {
        int free = job.wanted().stream()
                .filter(vm -> vm.stall().isEmpty())
                .mapToInt(vm -> Math.max(
                        0,
                        vm.allotment().equals(Allotment.NONE)
                                ? fullSlots(vm.offer())
                                : vm.allotment().slots() - vm.work().attempts().size()))
                .sum();
        int startable = Math.min(job.unplaced(), job.width() - job.placed());
        return job.wanted().size() >= MAX_HOSTS
                ? 0
                : startable + Dispatch.stranded(job, now).size() - free;
    }

    /** The hosts that best response would add, those that give most first, until the tasks have slots. */
    private List<Site> choose(List<Advertisement> live) {
        List<Site> own = own();
        Set<Name> taken = job.vms().stream()
                .filter(vm -> vm.isWanted() || vm.isSilent())
                .map(Vm::host)
                .collect(Collectors.toSet());
        List<Site> sites = Stream.concat(
                        own.stream(),
                        live.stream()
                                .filter(offer -> !taken.contains(offer.host())
                                        && flaw(offer).isEmpty())
                                .map(offer -> new Site(offer, Optional.empty())))
                .toList();
        int most = Math.min(MAX_HOSTS, own.size() + unserved());
        double mean = rate / Math.max(1, Math.min(most, sites.size()));
        double[] bids = BestResponse.bids(
                sites.stream()
                        .map(site -> seller(site, mean, overhead(prospect(site, 1))))
                        .toList(),
                cpuPart() * rate,
                new BestResponse.Restraint(0, most));
        Comparator<Integer> mostCoresFirst = Comparator.comparingDouble(index -> -cores(sites.get(index), bids[index]));
        List<Site> chosen = new ArrayList<>();
        double unserved = unserved();
        for (int index : IntStream.range(own.size(), sites.size())
                .filter(site -> bids[site] > 0)
                .boxed()
                .sorted(mostCoresFirst)
                .toList()) {
            if (unserved > 0 && own.size() + chosen.size() < most) {
                chosen.add(sites.get(index));
                unserved -= Math.max(1, Math.round(cores(sites.get(index), bids[index]) / needs.cpus()));
            }
        }
        return chosen;
    }

    private Optional<String> flaw(Advertisement offer) {
        return flaw(job, offer, now);
    }

    /** Why a job cannot use a host for now. */
    static Optional<String> flaw(Job job, Advertisement offer, Instant now) {
        return unfitness(job.spec().needsOrUsual(), offer).or(() -> job.notes().whyResting(offer.host(), now));
    }

    static Optional<String> unfitness(JobSpec.Needs needs, Advertisement offer) {
        List<Name> labels = offer.labels().orElse(List.of());
        if (needs.cpus() > Math.max(1, offer.cpu().capacity())) {
            return Optional.of("it has fewer than " + needs.cpus() + " cores");
        } else if (offer.memory().capacity() <= (double) needs.memoryBytes()) {
            return Optional.of("it has no more than " + Sizes.format(needs.memoryBytes()) + " of memory");
        } else if (needs.blueprint().lackedBy(offer).isPresent()) {
            return needs.blueprint().lackedBy(offer);
        } else if (!labels.containsAll(needs.labels())) {
            return Optional.of("it lacks one of the labels "
                    + needs.labels().stream().map(Name::text).collect(Collectors.joining(", ")));
        } else if (offer.availability() != Advertisement.Availability.OPEN) {
            return Optional.of("it is not open");
        }
        return Optional.empty();
    }

    private String whyNone(List<Advertisement> live) {
        return live.stream().anyMatch(offer -> flaw(offer).isEmpty())
                ? "its rate is too low for the hosts' reserve prices and the memory that it needs; a boost raises it"
                : "no host will do" + (live.size() == 1 ? ": " : ", such as ")
                        + live.get(0).host() + ": " + flaw(live.get(0)).orElseThrow();
    }

    private List<Allotment> allot(List<Site> sites) {
        double mean = rate / Math.max(1, sites.size());
        List<Prospect> prospects = sites.stream()
                .map(site -> prospect(site, fullSlots(site.offer())))
                .toList();
        double[] memory = prospects.stream()
                .mapToDouble(host -> MEMORY_PART * mean + Math.min(host.least(Resource.MEMORY), MOST_FOR_MEMORY * mean))
                .toArray();
        double[] disk = prospects.stream()
                .mapToDouble(host -> DISK_PART * mean + host.least(Resource.DISK))
                .toArray();
        double cpuRate = Math.max(
                PARTING_BID * rate,
                rate - Arrays.stream(memory).sum() - Arrays.stream(disk).sum());
        // A host that has just been chosen starts level with the others.
        double[] standing = scaled(
                sites.stream()
                        .mapToDouble(site -> site.vm()
                                .map(vm -> vm.allotment().standing())
                                .filter(bid -> bid > 0)
                                .orElse(mean))
                        .toArray(),
                cpuRate);
        double[] best = Following.next(
                sites.stream().map(site -> seller(site, mean, 0)).toList(),
                standing,
                cpuRate,
                BestResponse.Restraint.NONE);
        double[] bids = scaled(
                Arrays.stream(best)
                        .map(bid -> Math.max(bid, PARTING_BID * cpuRate / best.length))
                        .toArray(),
                cpuRate);
        double[] shifted = Shifting.toBusy(bids, index -> !isIdle(sites.get(index)), SHIFT);
        return IntStream.range(0, bids.length)
                .mapToObj(index -> new Allotment(
                        bids[index],
                        Math.max(shifted[index], prospects.get(index).least(Resource.CPU)),
                        memory[index],
                        disk[index],
                        best[index] == 0 && sites.size() > 1 ? 0 : slots(sites.get(index), bids[index])))
                .toList();
    }

    private static double[] scaled(double[] bids, double total) {
        double sum = Arrays.stream(bids).sum();
        return Arrays.stream(bids).map(bid -> bid / sum * total).toArray();
    }

    private boolean isIdle(Site site) {
        return job.unplaced() == 0
                && site.vm()
                        .filter(vm ->
                                vm.activity().ready() && vm.work().attempts().isEmpty())
                        .isPresent();
    }

    /** As many tasks as the host has cores and memory for. */
    private int fullSlots(Advertisement offer) {
        long byMemory = needs.memoryBytes() == 0
                ? Integer.MAX_VALUE
                : (long) (0.9 * offer.memory().capacity() / (double) needs.memoryBytes());
        return (int) Math.max(
                1, Math.min(Math.min(byMemory, job.width()), (long) (offer.cpu().capacity() / needs.cpus())));
    }

    /** Up to twice what a bid wins, to take up what others leave idle, and no more than the memory that the VM is entitled to holds. */
    private int slots(Site site, double bid) {
        long byMemory = site.vm()
                .flatMap(vm -> vm.contact().account())
                .filter(account -> needs.memoryBytes() > 0)
                .map(account -> account.vm().memory().entitledBytes() / needs.memoryBytes())
                .orElse(Long.MAX_VALUE);
        long byBid = Math.max(1, (long) Math.ceil(2 * cores(site, bid) / needs.cpus()));
        return (int) Math.min(Math.min(byMemory, job.isQueued() ? job.width() : byBid), fullSlots(site.offer()));
    }

    private double cores(Site site, double bid) {
        return site.offer().cpu().capacity() * bid / (bid + prospect(site, 1).others(Resource.CPU));
    }

    private Prospect prospect(Site site, int slots) {
        double usable = Math.min(site.offer().cpu().capacity(), Math.max(1.0, job.width()) * needs.cpus());
        return new Prospect(
                site.offer(),
                usable,
                slots * needs.memoryBytes() + (isMachine(site) ? MACHINE_BYTES : 0),
                site.vm().flatMap(vm -> vm.contact().account()));
    }

    private boolean isMachine(Site site) {
        return site.vm()
                .flatMap(vm -> vm.contact().account())
                .map(account -> account.vm().kind())
                .orElse(needs.kind()
                        .or(() -> site.offer().offeredKinds().stream().findFirst()))
                .equals(Optional.of(VmKind.QEMU));
    }

    private BestResponse.Seller seller(Site site, double mean, double overhead) {
        Prospect host = prospect(site, 1);
        return new BestResponse.Seller(
                host.weight(),
                Math.max(host.others(Resource.CPU), IDLE_PRICE * mean),
                host.least(Resource.CPU),
                overhead);
    }

    private static double overhead(Prospect host) {
        return host.least(Resource.MEMORY) + host.least(Resource.DISK);
    }

    private static double cpuPart() {
        return 1 - MEMORY_PART - DISK_PART;
    }
}
