package tycoon.agent;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tycoon.market.Credits;
import tycoon.market.Rate;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.Role;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.bank.Receipt;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;
import tycoon.security.Envelope;
import tycoon.security.SigningKey;
import tycoon.security.SshKey;

/** An auctioneer for one user, which never charges. */
final class FakeHost {
    final Name name;
    final Map<Name, List<Long>> holdsByAccount = new HashMap<>();
    SigningKey key = SigningKey.ed25519(new SecureRandom());
    Envelope certificate;
    int port = 1000;
    boolean listed = true;
    boolean refusesMoney;
    List<SshKey> loginKeys = List.of();

    private final FakeBank bank;
    private final Set<Long> seen = new HashSet<>();

    FakeHost(Name name, FakeBank bank) {
        this.name = name;
        this.bank = bank;
        this.certificate = bank.certify(name, Role.HOST, key.verifyingKey());
    }

    SlsApi.Listing listing(Instant time) {
        Advertisement.Offer offer = new Advertisement.Offer(1, Rate.ZERO, Rate.ZERO);
        Advertisement advertisement = new Advertisement(
                name,
                certificate,
                FakeMarket.endpoint(port),
                time,
                offer,
                offer,
                offer,
                Advertisement.Availability.OPEN,
                List.of());
        return new SlsApi.Listing(Advertisement.STATEMENT.sign(key, advertisement), Duration.ZERO);
    }

    /** All the credits in its accounts. */
    Credits credited() {
        return Credits.sum(
                holdsByAccount.values().stream().flatMap(List::stream).map(bank.openHolds::get));
    }

    AccountStatus create(HostApi.NewAccount request) {
        if (holdsByAccount.containsKey(request.account())) {
            throw new Failure(ErrorCode.ALREADY_EXISTS, "it exists", "Fund it.");
        }
        holdsByAccount.put(request.account(), new ArrayList<>(List.of(accept(request.receipt()))));
        loginKeys = request.loginKeys();
        return status(request.account());
    }

    AccountStatus fund(HostApi.Funding request) {
        holds(request.account()).add(accept(request.receipt()));
        return status(request.account());
    }

    HostApi.Accounts accounts() {
        return new HostApi.Accounts(
                holdsByAccount.keySet().stream().map(this::status).toList());
    }

    HostApi.Refund refund(HostApi.Target target) {
        Credits returned = Credits.sum(holds(target.account()).stream().map(bank::release));
        holds(target.account()).clear();
        return new HostApi.Refund(returned, true);
    }

    HostApi.Refund delete(HostApi.Target target) {
        HostApi.Refund refund = refund(target);
        holdsByAccount.remove(target.account());
        return refund;
    }

    HostApi.Refund returnHold(HostApi.Unwanted request) {
        long hold = request.receipt().unverified().number();
        return new HostApi.Refund(seen.add(hold) ? bank.release(hold) : Credits.ZERO, true);
    }

    AccountStatus status(Name account) {
        Credits balance = Credits.sum(holds(account).stream().map(bank.openHolds::get));
        AccountStatus.Position all = new AccountStatus.Position(
                balance, Duration.ofHours(1), false, Rate.ZERO, 1, 0, 1, Rate.ZERO, Rate.ZERO, Credits.ZERO);
        AccountStatus.Holding none = new AccountStatus.Holding(0, 0, 0);
        return new AccountStatus(
                name,
                account,
                AccountStatus.State.RUNNING,
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Duration.ZERO,
                all,
                all,
                all,
                new AccountStatus.Vm(
                        Optional.empty(),
                        none,
                        none,
                        0,
                        false,
                        Optional.empty(),
                        0,
                        Optional.empty(),
                        Optional.empty()));
    }

    private long accept(Receipt receipt) {
        Entry hold = receipt.verify(bank.key.verifyingKey());
        if (refusesMoney) {
            throw new Failure(ErrorCode.LIMIT_REACHED, "the host is full", "Try another.");
        } else if (!hold.payee().equals(name) || !seen.add(hold.number())) {
            throw new Failure(ErrorCode.RECEIPT_USED, "the receipt is of no use here", "Get another.");
        }
        return hold.number();
    }

    private List<Long> holds(Name account) {
        return Optional.ofNullable(holdsByAccount.get(account))
                .orElseThrow(() -> new Failure(ErrorCode.NO_ACCOUNT, "no account", "Make one."));
    }
}
