package tycoon.ops.proof;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tycoon.agent.VmName;
import tycoon.auctioneer.SimulatedMachine;
import tycoon.bank.SimulatedBank;
import tycoon.broker.SimulatedBroker;
import tycoon.broker.SimulatedVms;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.client.Caller;
import tycoon.protocol.client.Identity;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;

/** One seed's market: a storm of faults under a workload, then a calm in which everything must come right. */
final class Simulation {
    private static final int COMMANDS = 16;
    /** The calm's ticks grow longer, so that these last for hours: more than any token or timeout. */
    private static final int MOST_CALM_TICKS = 100;

    /** How a seed went. */
    record Result(long seed, List<String> trace, Optional<Invariant.Violation> violation) {
        String report() {
            return violation
                    .map(found -> "Seed " + seed + " fails: " + found.getMessage()
                            + "\nReplay it with: ops/proof --seed " + seed)
                    .orElse("Seed " + seed + " passes.");
        }
    }

    final World world;
    final Network network;
    final Path profiles;
    final BankModel bank;
    final BrokerModel broker;
    final Map<Name, HostModel> hosts = new TreeMap<>();
    final Map<Name, SimulatedMachine> machines = new TreeMap<>();
    private final Genesis genesis;
    private final Map<Name, Node> nodes = new TreeMap<>();
    private final Map<Name, Station> stations = new LinkedHashMap<>();
    private final Map<Name, BankClient> subscribers = new TreeMap<>();
    private final SimulatedVms vms;
    private Consumer<Station> beforeRestart = station -> {};

    private Simulation(Genesis genesis, long seed) {
        this.genesis = genesis;
        this.profiles = genesis.reset();
        this.world = new World(seed);
        this.network = new Network(world);
        this.bank = new BankModel(world, disk(Name.BANK), node(Name.BANK).clock);
        this.broker = new BrokerModel(disk(Genesis.BROKER), bank.tally);
        this.vms = new SimulatedVms(world.between(2, 15));
        add(
                Name.BANK,
                bank,
                () -> new SimulatedBank(
                        disk(Name.BANK).database, genesis.bankKey, Genesis.NOWHERE, profiles, node(Name.BANK).clock));
        for (Name host : Genesis.HOSTS) {
            SimulatedMachine machine =
                    new SimulatedMachine(world.random, () -> world.strikes(World.Mishap.FAILED_BOOT, "on " + host));
            machines.put(host, machine);
            hosts.put(host, new HostModel(world, host, disk(host), bank.tally));
            add(
                    host,
                    requireNonNull(hosts.get(host)),
                    () -> machine.startAuctioneer(disk(host).database, caller(host)));
        }
        add(
                Genesis.BROKER,
                broker,
                () -> new SimulatedBroker(
                        disk(Genesis.BROKER).database,
                        caller(Genesis.BROKER),
                        profiles,
                        world::nanos,
                        vms,
                        new Reach()));
        network.listHostsBy(() -> Json.write(new SlsApi.HostPage(
                machines.values().stream()
                        .flatMap(machine -> machine.listing(Genesis.NOWHERE).stream())
                        .toList(),
                Optional.empty())));
    }

    /** Runs a seed, after a test has had the chance to plant a fault in its market. */
    static Result run(Genesis genesis, long seed, Consumer<Simulation> sabotage) {
        Simulation simulation = new Simulation(genesis, seed);
        Optional<Invariant.Violation> violation = Optional.empty();
        try {
            sabotage.accept(simulation);
            simulation.live();
        } catch (Invariant.Violation found) {
            violation = Optional.of(found);
        } catch (RuntimeException | AssertionError unforeseen) {
            violation = Optional.of(new Invariant.Violation(unforeseen));
        } finally {
            simulation.stations.values().forEach(Station::discard);
        }
        return new Result(seed, simulation.world.trace(), violation);
    }

    private void live() {
        Workload workload = new Workload(this);
        nodes.values().forEach(Node::skewClock);
        stations.values().forEach(Station::start);
        workload.begin();
        world.storm();
        for (int count = 0; count < COMMANDS; count++) {
            workload.typeOne();
            if (world.between(0, 2) > 0) {
                tick(Duration.ofMillis(world.between(200, 12_000)));
            }
        }
        world.calm();
        nodes.values().forEach(Node::mendClock);
        tick(Duration.ofSeconds(1));
        network.deliverLate(Integer.MAX_VALUE);
        workload.takeEverythingBack();
        for (int count = 1;
                count <= MOST_CALM_TICKS
                        && !(openHolds().isEmpty() && broker.openJobs().isEmpty());
                count++) {
            tick(Duration.ofSeconds(broker.openJobs().isEmpty() ? 240 : 5L * count));
        }
        judge(workload);
    }

    private void judge(Workload workload) {
        Invariant.HOLDS_END.require(openHolds().isEmpty(), () -> openHolds() + " stay open");
        bank.starting();
        List<Name> barred = barred();
        hosts.forEach((name, host) -> host.requireSettled(barred.contains(name)));
        broker.requireBalanced(workload.allJobs());
        workload.orders.requirePaidOnce(bank.tally);
        SimulatedBank.audit(disk(Name.BANK).database, genesis.bankKey).ifPresent(fault -> {
            throw new Invariant.Violation(Invariant.AUDIT_CLEAN, fault);
        });
    }

    /** Time passes, VMs work, the dead may restart, old messages arrive, and each service does its rounds. */
    void tick(Duration time) {
        vms.run(time, vm -> machine(vm.host()).runs(Genesis.BROKER, vm.account()));
        machines.values().forEach(machine -> machine.run(time));
        world.pass(time);
        nodes.values().forEach(Node::disturbClock);
        stations.values().stream().filter(station -> !station.node.isUp()).forEach(this::restart);
        network.deliverLate(world.between(0, 2));
        readBulletins();
        List<Station> order = new ArrayList<>(stations.values());
        Collections.shuffle(order, world.random);
        order.forEach(Station::tick);
    }

    private void restart(Station station) {
        Name name = station.node.name;
        if (!world.strikes(World.Mishap.STAYS_DOWN, name.text())) {
            if (machines.containsKey(name) && world.strikes(World.Mishap.REBOOT, "of " + name)) {
                machine(name).reboot();
                vms.reboot(name);
            }
            beforeRestart.accept(station);
            station.start();
        }
    }

    /** Stands in for each service's subscription, and to save time asks only when there is news. */
    private void readBulletins() {
        List<Name> barred = barred();
        subscribers.forEach((name, client) -> {
            if (node(name).isUp() && !client.trust().bulletin().barred().equals(barred)) {
                try {
                    node(name).survives(client::readBulletin);
                } catch (Failure e) {
                    world.note(name + " has not read the bulletin");
                }
            }
        });
    }

    private List<Name> barred() {
        return disk(Name.BANK)
                .select("SELECT name FROM members WHERE barred ORDER BY name", row -> new Name(row.getString(1)));
    }

    private List<Tally.Hold> openHolds() {
        return bank.tally.holds.values().stream()
                .filter(hold -> hold.open() != 0)
                .toList();
    }

    private void add(Name name, Model model, Supplier<Incarnation> starter) {
        Station station = new Station(world, node(name), disk(name), model, starter);
        stations.put(name, station);
        network.attach(station);
    }

    private Caller caller(Name service) {
        Caller caller = new Caller(
                Identity.load(profiles.resolve(service.text())).orElseThrow(),
                network.from(node(service)),
                node(service).clock,
                world.random);
        subscribers.put(service, new BankClient(caller));
        return caller;
    }

    Node node(Name name) {
        return nodes.computeIfAbsent(name, key -> new Node(world, key));
    }

    Disk disk(Name service) {
        return genesis.disk(service);
    }

    private SimulatedMachine machine(Name host) {
        return requireNonNull(machines.get(host));
    }

    void beforeEachRestart(Consumer<Station> meddling) {
        beforeRestart = meddling;
    }

    /** The broker's ways to the SLS and into VMs. A host stays listed when it is down, as one whose lease is not over does. */
    private final class Reach implements SimulatedBroker.Reach {
        @Override
        public List<Advertisement> hosts() {
            return network.call(
                    node(Genesis.BROKER),
                    "the SLS",
                    () -> machines.values().stream()
                            .flatMap(machine -> machine.advertisement(Genesis.NOWHERE).stream())
                            .toList());
        }

        @Override
        public void inside(VmName vm, Runnable effect) {
            network.call(node(Genesis.BROKER), vm.toString(), () -> {
                if (!node(vm.host()).isUp() || !machine(vm.host()).runs(Genesis.BROKER, vm.account())) {
                    throw new Failure(ErrorCode.NOT_RUNNING, "the VM is down or frozen", "Try again.");
                }
                effect.run();
                return true;
            });
        }
    }
}
