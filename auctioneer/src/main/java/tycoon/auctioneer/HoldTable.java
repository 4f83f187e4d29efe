package tycoon.auctioneer;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.StatementContext;
import tycoon.market.Credits;
import tycoon.protocol.Limits;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.Consumption;
import tycoon.protocol.bank.Entry;
import tycoon.protocol.host.HostApi;
import tycoon.virt.VmId;

/**
 * Every hold that the host has ever been shown, so that each is credited once.
 *
 * <p>Charges are not written here as they happen. What an account has spent is the sum of its open holds less its
 * balances, and that is put down to the holds, oldest first, when the bank is to be told.
 */
record HoldTable(Handle sql) {
    /**
     * A hold that the host knows.
     *
     * @param vm the account that it was credited to
     * @param request the request that brought it
     * @param closed whether its total is final
     */
    record Hold(
            long id,
            Optional<VmId> vm,
            RequestId request,
            Credits amount,
            Credits total,
            boolean closed,
            Consumption used) {}

    Optional<Hold> find(long id) {
        return sql.select("SELECT * FROM holds WHERE id = ?", id)
                .map(HoldTable::hold)
                .findOne();
    }

    void credit(Entry hold, VmId vm, RequestId request) {
        sql.execute(
                "INSERT INTO holds (id, vm, request, amount) VALUES (?, ?, ?, ?)",
                hold.number(),
                vm.number(),
                request.text(),
                hold.amount().nanos());
    }

    /** Records that a hold goes back whole. */
    void decline(Entry hold, RequestId request) {
        sql.execute(
                "INSERT INTO holds (id, request, amount, closed, due) VALUES (?, ?, ?, TRUE, TRUE)",
                hold.number(),
                request.text(),
                hold.amount().nanos());
    }

    /** Brings the totals of an account's holds up to date, and closes those that are used up or, if asked, all. */
    void charge(Account account, boolean close) {
        List<Hold> open = sql.select(
                        "SELECT * FROM holds WHERE vm = ? AND NOT closed ORDER BY seen",
                        account.vm().number())
                .map(HoldTable::hold)
                .list();
        open.stream().findFirst().ifPresent(oldest -> putDown(account, oldest));
        Credits spent = Credits.sum(open.stream().map(Hold::amount))
                .minus(account.stakes().balance());
        for (Hold hold : open) {
            Credits total = spent.min(hold.amount());
            spent = spent.minus(total);
            if (close || !total.equals(hold.total())) {
                sql.execute(
                        "UPDATE holds SET total = ?, closed = ?, due = TRUE WHERE id = ?",
                        total.nanos(),
                        close || total.equals(hold.amount()),
                        hold.id());
            }
        }
    }

    /** Adds to a hold what its account has used and no hold has had put down to it. */
    private void putDown(Account account, Hold hold) {
        Consumption more = account.meter()
                .used()
                .beyond(sql.select(
                                "SELECT sum(cpu_hours) AS cpu_hours, sum(memory_gib_hours) AS memory_gib_hours,"
                                        + " sum(disk_gib_hours) AS disk_gib_hours FROM holds WHERE vm = ?",
                                account.vm().number())
                        .map(HoldTable::used)
                        .one());
        if (!more.isNegligible()) {
            Consumption used = hold.used().plus(more);
            sql.execute(
                    "UPDATE holds SET cpu_hours = ?, memory_gib_hours = ?, disk_gib_hours = ?, due = TRUE WHERE id = ?",
                    used.cpuHours(),
                    used.memoryGibHours(),
                    used.diskGibHours(),
                    hold.id());
        }
    }

    /** Stops offering the bank a hold that it has refused for good. */
    void abandon(long id) {
        sql.execute("UPDATE holds SET due = FALSE WHERE id = ?", id);
    }

    /** Has every total told again, once for each restore of the bank, which is known by the first entry after it. */
    void restateAfter(long restore) {
        if (sql.execute("INSERT INTO restores (next_entry) VALUES (?) ON CONFLICT DO NOTHING", restore) > 0) {
            sql.execute("UPDATE holds SET due = TRUE WHERE id < ?", restore);
        }
    }

    List<HostApi.HoldReport> report(HostApi.ReportQuery query) {
        Query select = query.holds().isEmpty()
                ? sql.select(
                        "SELECT * FROM holds WHERE NOT closed AND id > ? ORDER BY id LIMIT ?",
                        query.after(),
                        Limits.MAX_ITEMS)
                : sql.createQuery("SELECT * FROM holds WHERE id IN (<ids>) ORDER BY id")
                        .bindList("ids", query.holds());
        return select.map((row, context) -> {
                    Hold hold = hold(row, context);
                    return new HostApi.HoldReport(
                            hold.id(), hold.amount(), hold.total(), hold.closed(), !row.getBoolean("due"));
                })
                .list();
    }

    /** What the bank has not heard yet. */
    List<BankApi.Settlement> due() {
        return sql.select("SELECT * FROM holds WHERE due ORDER BY id")
                .map(HoldTable::hold)
                .map(hold -> new BankApi.Settlement(
                        hold.id(),
                        hold.total(),
                        hold.closed(),
                        Optional.of(hold.used()).filter(used -> !used.isNegligible())))
                .list();
    }

    /** Notes that the bank has heard a settlement. The hold stays due if it has moved on since. */
    void settled(BankApi.Settlement settlement) {
        sql.execute(
                "UPDATE holds SET due = FALSE WHERE id = ? AND total = ? AND closed = ?",
                settlement.hold(),
                settlement.total().nanos(),
                settlement.release());
    }

    private static Hold hold(ResultSet row, StatementContext context) throws SQLException {
        long vm = row.getLong("vm");
        return new Hold(
                row.getLong("id"),
                vm == 0 ? Optional.empty() : Optional.of(new VmId(vm)),
                new RequestId(row.getString("request")),
                new Credits(row.getLong("amount")),
                new Credits(row.getLong("total")),
                row.getBoolean("closed"),
                used(row, context));
    }

    private static Consumption used(ResultSet row, StatementContext context) throws SQLException {
        return new Consumption(
                row.getDouble("cpu_hours"), row.getDouble("memory_gib_hours"), row.getDouble("disk_gib_hours"));
    }
}
