package tycoon.bank;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import tycoon.protocol.Endpoint;
import tycoon.protocol.ErrorCode;
import tycoon.protocol.Failure;
import tycoon.protocol.Role;
import tycoon.protocol.bank.CustodyApi;
import tycoon.service.Call;
import tycoon.service.Roster;
import tycoon.service.Routes;

/** Binds the operations for keys and for checking the ledger. */
record Custodian(Counter counter, Seal seal, Endpoint endpoint, Audits audits) {
    Routes addTo(Routes routes) {
        Allowances allowances = new Allowances();
        return routes.add(
                        CustodyApi.BULLETIN,
                        call -> allowances.within(call.sender().name(), () -> bulletin(call)))
                .add(CustodyApi.REPLACE_KEY, this::replace)
                .add(
                        CustodyApi.REVOKE,
                        call -> counter.once(
                                call,
                                change -> change.admissions()
                                        .revoke(
                                                call.sender().name(),
                                                call.body().name())))
                .add(
                        CustodyApi.RETIRE,
                        call -> counter.once(
                                call,
                                change -> change.admissions()
                                        .retire(
                                                call.sender().name(),
                                                call.body().name())))
                .add(
                        CustodyApi.HEADERS,
                        call -> counter.read(
                                call,
                                sql -> new CustodyApi.Headers(
                                        new Chain(sql).headers(call.body().from()))))
                .add(
                        CustodyApi.OPEN_HOLDS,
                        call -> counter.read(
                                call,
                                sql -> new CustodyApi.OpenHolds(new StoredBooks(sql)
                                        .openForHosts(call.body().after()))))
                .add(
                        CustodyApi.LAST_AUDIT,
                        call -> counter.read(call, sql -> new CustodyApi.LastAudit(Audits.last(sql))))
                .add(
                        CustodyApi.AUDIT,
                        call -> counter.reader()
                                .submit(sql -> {
                                    new Members(sql).require(call.sender());
                                    return call.id();
                                })
                                .thenCompose(audits::report));
    }

    /** Whoever has been revoked is answered too, which is how they learn of it. */
    private CompletableFuture<CustodyApi.BulletinAnswer> bulletin(
            Call<CustodyApi.BulletinQuery, CustodyApi.BulletinAnswer> call) {
        return counter.reader().submit(sql -> {
            Notices notices = new Notices(sql);
            notices.requireCurrent(seal);
            return new CustodyApi.BulletinAnswer(
                    notices.edition() == call.body().known()
                            ? Optional.empty()
                            : Optional.of(notices.bulletin(seal.charter())));
        });
    }

    private CompletableFuture<CustodyApi.Replacing> replace(Call<CustodyApi.Replacement, CustodyApi.Replacing> call) {
        if (call.sender().role() != Role.ADMIN
                && !call.body().name().equals(call.sender().name())) {
            throw new Failure(ErrorCode.FORBIDDEN, "only an admin may replace someone else's key", "Ask the operator.");
        }
        return counter.once(
                call,
                change -> new CustodyApi.Replacing(
                        new Roster(change.sql()).around(endpoint),
                        change.admissions().inviteAgain(call.body())));
    }
}
