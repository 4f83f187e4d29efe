package tycoon.agent;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.market.Auction;
import tycoon.market.BestResponse;
import tycoon.market.Bid;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.market.Resource;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Operation;
import tycoon.protocol.Peer;
import tycoon.protocol.Request;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.client.Transport;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.Blueprint;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.json.Json;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Envelope;

/** Hosts that have prices and charge a busy tenant its whole bids, in front of a {@link FakeMarket}'s bank and clock. */
final class PricedMarket implements Transport {
    /** A host with one account at most. */
    final class Host {
        final Map<Resource, Bid> bids = new EnumMap<>(Resource.class);
        final Map<Resource, Credits> spent = new EnumMap<>(Resource.class);
        final FakeHost identity;
        double cores = 1;
        Rate others = Rate.parse("0.1");
        Rate othersForMemory = Rate.ZERO;
        Rate reserve = Rate.ZERO;
        Advertisement.Availability availability = Advertisement.Availability.OPEN;
        long minimum;
        private long advertisements;

        Host(FakeHost identity) {
            this.identity = identity;
        }

        double bid(Resource resource) {
            return bids.containsKey(resource) ? bids.get(resource).rate().toDouble() : 0;
        }

        double bid() {
            return bid(Resource.CPU);
        }

        double share() {
            return bid() / (bid() + others.toDouble());
        }

        Credits balance() {
            return Credits.sum(bids.values().stream().map(Bid::balance));
        }

        private SlsApi.Listing listing() {
            Advertisement.Offer bytes = new Advertisement.Offer(4L << 30, othersForMemory, Rate.ZERO);
            Rate price =
                    bids.isEmpty() ? others : others.plus(bids.get(Resource.CPU).rate());
            Advertisement advertisement = new Advertisement(
                    identity.name,
                    identity.certificate,
                    FakeMarket.endpoint(identity.port),
                    market.instant().plusNanos(advertisements++),
                    new Advertisement.Offer(cores, price, reserve),
                    bytes,
                    bytes,
                    availability,
                    List.of());
            return new SlsApi.Listing(Advertisement.STATEMENT.sign(identity.key, advertisement), Duration.ZERO);
        }

        private AccountStatus.Position position(Resource resource, Rate rivals) {
            Bid bid = bids.get(resource);
            Rate all = rivals.plus(bid.rate());
            return new AccountStatus.Position(
                    bid.balance(),
                    bid.remainingInterval(),
                    bid.isSteady(),
                    bid.rate(),
                    Auction.entitlement(bid.rate(), all),
                    1,
                    1,
                    all,
                    bid.rate(),
                    spent.getOrDefault(resource, Credits.ZERO));
        }

        private AccountStatus status() {
            AccountStatus.Holding none = new AccountStatus.Holding(0, 0, 0);
            return new AccountStatus(
                    identity.name,
                    Name.DEFAULT_ACCOUNT,
                    AccountStatus.State.RUNNING,
                    Optional.empty(),
                    List.of(),
                    Optional.empty(),
                    Duration.ZERO,
                    position(Resource.CPU, others),
                    position(Resource.MEMORY, othersForMemory),
                    position(Resource.DISK, Rate.ZERO),
                    new AccountStatus.Vm(
                            Optional.empty(),
                            none,
                            none,
                            minimum,
                            false,
                            Optional.empty(),
                            0,
                            Optional.empty(),
                            Optional.empty()));
        }

        private boolean accepts(Receipt receipt) {
            if (identity.refusesMoney) {
                throw new Failure(ErrorCode.LIMIT_REACHED, "the host is full", "Try another.");
            }
            return market.bank.openHolds.remove(receipt.unverified().number()) != null;
        }

        private void pace(HostApi.Pace pace, Credits more) {
            bids.compute(
                    pace.resource(),
                    (resource, bid) ->
                            bid.plus(more).over(pace.interval(), pace.steady().orElseThrow()));
        }

        private Object serve(String path, Envelope request) {
            if (path.equals(HostApi.STATUS.path())) {
                return new HostApi.Accounts(bids.isEmpty() ? List.of() : List.of(status()));
            } else if (path.equals(HostApi.RETURN_HOLD.path())) {
                return identity.returnHold(body(request, HostApi.RETURN_HOLD));
            } else if (path.equals(HostApi.CREATE.path())) {
                HostApi.NewAccount account = body(request, HostApi.CREATE);
                if (accepts(account.receipt())) {
                    Stream.of(Resource.values())
                            .forEach(resource ->
                                    bids.put(resource, account.bids().bid(resource)));
                    minimum = account.minMemoryBytes().orElse(0L);
                }
            } else if (bids.isEmpty()) {
                throw Hosts.noAccount(identity.name, Name.DEFAULT_ACCOUNT);
            } else if (path.equals(HostApi.FUND.path())) {
                HostApi.Funding funding = body(request, HostApi.FUND);
                if (accepts(funding.receipt())) {
                    pace(funding.pace(), funding.receipt().unverified().amount());
                }
            } else if (path.equals(HostApi.SET_INTERVAL.path())) {
                pace(body(request, HostApi.SET_INTERVAL).pace(), Credits.ZERO);
            } else if (path.equals(HostApi.SET_MINIMUM.path())) {
                minimum = body(request, HostApi.SET_MINIMUM).memoryBytes();
            } else {
                HostApi.Refund refund = new HostApi.Refund(balance(), true);
                market.bank.available = market.bank.available.plus(balance());
                bids.replaceAll((resource, bid) -> bid.emptied());
                return refund;
            }
            return status();
        }
    }

    final FakeMarket market;
    final List<Host> hosts;

    PricedMarket(Path home, int hostCount) {
        market = new FakeMarket(home, hostCount);
        hosts = market.hosts.values().stream().map(Host::new).toList();
    }

    private static <Q> Q body(Envelope request, Operation<Q, ?> operation) {
        return Request.unverified(request, operation.request()).body();
    }

    Agent agent() {
        return Agent.open(market.home, this, market, new SecureRandom(), market.notices::add);
    }

    Bidding bidding() {
        return bidding(Optional.empty(), 0, 100, 0);
    }

    Bidding bidding(Optional<Map<Name, Double>> weights, double margin, int maxHosts, long minMemory) {
        return agent().bidding(new Preferences(
                new HostSet.All(),
                Name.DEFAULT_ACCOUNT,
                weights,
                new BestResponse.Restraint(margin, maxHosts),
                minMemory,
                Preferences.DEFAULT_MEMORY_PART,
                Blueprint.ANY));
    }

    void pass(Duration time) {
        market.pass(time);
        for (Host host : hosts) {
            host.bids.replaceAll((resource, bid) -> {
                Bid after = bid.after(bid.rate(), time);
                host.spent.merge(resource, bid.balance().minus(after.balance()), Credits::plus);
                return after;
            });
        }
    }

    /** What has left the user's balance. */
    double outlay() {
        return Credits.of(100).minus(market.bank.available).toDecimal().doubleValue();
    }

    long count(Operation<?, ?> operation) {
        return market.requests.stream()
                .filter(request -> request.endsWith(operation.path()))
                .count();
    }

    @Override
    public byte[] post(Peer peer, String path, byte[] body) {
        if (peer.name().equals(Name.BANK) || market.down.contains(peer.name())) {
            return market.post(peer, path, body);
        }
        market.requests.add(peer.name() + " " + path);
        return market.wire.carry(peer.name(), path, () -> {
            synchronized (market) {
                return Json.write(hosts.stream()
                        .filter(host -> host.identity.name.equals(peer.name()))
                        .findFirst()
                        .map(host -> host.serve(path, Json.read(body, Envelope.class)))
                        .orElseGet(() -> new SlsApi.HostPage(
                                hosts.stream().map(Host::listing).toList(), Optional.empty())));
            }
        });
    }
}
