package tycoon.auctioneer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import tycoon.protocol.json.Json;
import tycoon.virt.VmId;

/** The stored accounts. */
record AccountTable(Handle sql) {
    Map<VmId, Account> load() {
        Map<VmId, Account> accounts = new LinkedHashMap<>();
        for (String json : sql.select("SELECT body FROM accounts ORDER BY vm")
                .mapTo(String.class)
                .list()) {
            Account account = Json.read(json.getBytes(UTF_8), Account.class);
            accounts.put(account.vm(), account);
        }
        return accounts;
    }

    /** A number that no VM has had. */
    VmId nextVm() {
        return new VmId(sql.select("SELECT COALESCE(MAX(seq), 0) + 1 FROM sqlite_sequence WHERE name = 'accounts'")
                .mapTo(Long.class)
                .one());
    }

    /** Writes what differs between two books. */
    void save(Book before, Book after) {
        try (PreparedBatch batch = sql.prepareBatch(
                "INSERT INTO accounts (vm, body) VALUES (?, ?) ON CONFLICT (vm) DO UPDATE SET body = excluded.body")) {
            after.stream()
                    .filter(account -> !account.equals(before.accounts().get(account.vm())))
                    .forEach(account -> batch.add(account.vm().number(), new String(Json.write(account), UTF_8)));
            batch.execute();
        }
        before.stream()
                .filter(account -> after.find(account.vm()).isEmpty())
                .forEach(account -> sql.execute(
                        "DELETE FROM accounts WHERE vm = ?", account.vm().number()));
    }
}
