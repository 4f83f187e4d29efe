package tycoon.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.client.Identity;
import tycoon.protocol.client.Transport;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.sls.Advertisement;
import tycoon.service.Authenticator;
import tycoon.service.Routes;

/** A host that shares its cores in proportion to bids, charges the busy, and settles when an account is deleted. */
final class FakeHost {
    static final long MEMORY = 8L << 30;

    static final Rate RESERVED_CORE = Rate.parse("0.1");

    final Identity identity;
    final int cores;
    final Map<Name, Account> accounts = new TreeMap<>();
    boolean down;
    boolean full;
    double speed = 1;

    /** The cores that it sells at {@link #RESERVED_CORE}. */
    double reservable;
    /** What others spend on each resource. */
    final Map<Resource, Double> rivals = new EnumMap<>(Resource.class);

    private final FakeBank bank;
    private final Clock clock;
    private final FakeVm.Script script;
    private final Map<Long, Boolean> credited = new HashMap<>();

    static final class Account {
        final FakeVm vm;
        final Map<Resource, Bid> bids = new EnumMap<>(Resource.class);
        final List<Entry> holds = new ArrayList<>();
        Optional<Double> reserved = Optional.empty();

        Account(FakeVm vm) {
            this.vm = vm;
        }

        boolean isFrozen() {
            return bids.get(Resource.CPU).balance().isZero();
        }

        double spending(Resource resource) {
            return vm.running() > 0 && !isFrozen() ? bids.get(resource).rate().toDouble() : 0;
        }
    }

    FakeHost(String name, int cores, FakeBank bank, Clock clock, FakeVm.Script script) {
        this.identity = bank.member(name, Role.HOST, 0);
        this.cores = cores;
        this.bank = bank;
        this.clock = clock;
        this.script = script;
    }

    private double price(Resource resource) {
        return rivals.getOrDefault(resource, 0.0)
                + accounts.values().stream()
                        .mapToDouble(account -> account.spending(resource))
                        .sum();
    }

    private double share(Account account, Resource resource) {
        double bid = account.bids.get(resource).rate().toDouble();
        return account.reserved
                .map(held -> held / cores)
                .orElse(bid == 0 ? 0 : bid / (bid + price(resource) - account.spending(resource)));
    }

    void run(Duration time) {
        Map<Account, Double> shares = accounts.values().stream()
                .collect(Collectors.toMap(account -> account, account -> share(account, Resource.CPU)));
        for (Account account : accounts.values()) {
            account.bids.put(
                    Resource.CPU, account.bids.get(Resource.CPU).after(rate(account.spending(Resource.CPU)), time));
            account.vm.run(time, speed * cores * shares.get(account));
        }
    }

    private static Rate rate(double perSecond) {
        return new Rate(BigDecimal.valueOf(perSecond));
    }

    private double capacity(Resource resource) {
        return resource == Resource.CPU ? cores : MEMORY;
    }

    Advertisement advertisement() {
        Function<Resource, Advertisement.Offer> offer =
                resource -> new Advertisement.Offer(capacity(resource), rate(price(resource)), Rate.ZERO);
        return new Advertisement(
                identity.name(),
                identity.certificate(),
                FakeBank.NOWHERE,
                clock.instant(),
                offer.apply(Resource.CPU),
                offer.apply(Resource.MEMORY),
                offer.apply(Resource.DISK),
                Advertisement.Availability.OPEN,
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(reservable > 0));
    }

    void requireUp() {
        if (down) {
            throw new Failure(ErrorCode.UNREACHABLE, "cannot reach " + identity.name(), "Wait.");
        }
    }

    Transport transport() {
        Routes routes = new Routes(new Authenticator(identity.name(), identity.trust(), clock));
        add(routes, HostApi.CREATE, this::create);
        add(routes, HostApi.VACANCY, none -> new HostApi.Vacancy(reservable, RESERVED_CORE, Duration.ofDays(1)));
        add(routes, HostApi.FUND, this::fund);
        add(routes, HostApi.SET_INTERVAL, change -> pace(change.account(), change.pace(), Credits.ZERO));
        add(routes, HostApi.RENEW, target -> status(target.account()));
        add(routes, HostApi.DELETE, target -> delete(target.account()));
        add(routes, HostApi.RETURN_HOLD, unwanted -> {
            long hold = unwanted.receipt().unverified().number();
            if (credited.putIfAbsent(hold, false) == null) {
                bank.close(hold, Credits.ZERO);
            }
            return new HostApi.Refund(Credits.ZERO, true);
        });
        return routes.direct();
    }

    private <Q, A> void add(Routes routes, Operation<Q, A> operation, Function<Q, A> handler) {
        routes.add(operation, call -> {
            requireUp();
            return CompletableFuture.completedFuture(handler.apply(call.body()));
        });
    }

    private AccountStatus create(HostApi.NewAccount request) {
        if (full) {
            throw new Failure(ErrorCode.LIMIT_REACHED, identity.name() + " is full", "Go elsewhere.");
        }
        Entry hold = request.receipt().unverified();
        assertThat(hold.amount()).isEqualTo(request.bids().total());
        if (credited.putIfAbsent(hold.number(), true) == null) {
            Account account = new Account(new FakeVm(script));
            Stream.of(Resource.values())
                    .forEach(resource ->
                            account.bids.put(resource, request.bids().bid(resource)));
            account.reserved = request.reservedCores();
            account.holds.add(hold);
            accounts.put(request.account(), account);
        }
        return status(request.account());
    }

    private AccountStatus fund(HostApi.Funding funding) {
        Entry hold = funding.receipt().unverified();
        Account account = account(funding.account());
        if (credited.putIfAbsent(hold.number(), true) != null) {
            return status(funding.account());
        }
        account.holds.add(hold);
        return pace(funding.account(), funding.pace(), hold.amount());
    }

    private AccountStatus pace(Name name, HostApi.Pace pace, Credits more) {
        assertThat(pace.steady()).contains(true);
        account(name)
                .bids
                .compute(pace.resource(), (resource, bid) -> bid.plus(more).over(pace.interval(), true));
        return status(name);
    }

    HostApi.Refund delete(Name name) {
        Account account = account(name);
        accounts.remove(name);
        Credits left = Credits.sum(account.bids.values().stream().map(Bid::balance));
        Credits spent = Credits.sum(account.holds.stream().map(Entry::amount)).minus(left);
        for (Entry hold : account.holds) {
            bank.close(hold.number(), spent.min(hold.amount()));
            spent = spent.minus(spent.min(hold.amount()));
        }
        return new HostApi.Refund(left, true);
    }

    Account account(Name name) {
        return Optional.ofNullable(accounts.get(name))
                .orElseThrow(() -> new Failure(ErrorCode.NO_ACCOUNT, "no such account", "Open one."));
    }

    private AccountStatus status(Name name) {
        Account account = account(name);
        Function<Resource, AccountStatus.Position> position = resource -> {
            Bid bid = account.bids.get(resource);
            return new AccountStatus.Position(
                    bid.balance(),
                    bid.interval(),
                    true,
                    bid.rate(),
                    share(account, resource),
                    0,
                    capacity(resource),
                    rate(price(resource)),
                    rate(account.spending(resource)),
                    Credits.ZERO);
        };
        AccountStatus.Holding memory =
                new AccountStatus.Holding(0, (long) (MEMORY * share(account, Resource.MEMORY)), MEMORY);
        return new AccountStatus(
                identity.name(),
                name,
                account.isFrozen() ? AccountStatus.State.FROZEN : AccountStatus.State.RUNNING,
                Optional.of(AccountStatus.Reason.OUT_OF_CREDIT).filter(reason -> account.isFrozen()),
                List.of(),
                Optional.empty(),
                Duration.ZERO,
                position.apply(Resource.CPU),
                position.apply(Resource.MEMORY),
                position.apply(Resource.DISK),
                new AccountStatus.Vm(
                        Optional.empty(),
                        memory,
                        memory,
                        0,
                        false,
                        Optional.empty(),
                        0,
                        Optional.empty(),
                        account.reserved));
    }
}
