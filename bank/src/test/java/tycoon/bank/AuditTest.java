package tycoon.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static tycoon.bank.TestBank.newId;
import static tycoon.bank.TestBank.payment;
import static tycoon.bank.TestBank.settlement;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.RequestId;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;

class AuditTest extends BankFixture {
    @BeforeEach
    void trade() {
        Name project = new Name("atlas");
        admin.call(EconomyApi.SET_PROJECT, new EconomyApi.Leadership(project, ALICE));
        alice.transfer(newId(), payment("atlas", "20"));
        long hold = hold(alice, payment("host0", "10").chargedTo(Optional.of(project)));
        host.settle(List.of(settlement(hold, "4", true)));
    }

    private String faultAfter(String edit) {
        return bank.database().withHandle(sql -> {
            sql.begin();
            try {
                sql.execute(edit);
                return new Audit(host.trust().charter(), TestBank.START)
                        .run(sql)
                        .fault()
                        .orElse("no fault");
            } finally {
                sql.rollback();
            }
        });
    }

    @Test
    void aSoundLedgerPasses() {
        RequestId id = newId();
        assertThat(await().until(() -> admin.audit(id), CustodyApi.AuditReport::finished))
                .isEqualTo(new CustodyApi.AuditReport(TestBank.START, true, 4, 5, Credits.of(100), Optional.empty()));
    }

    @Test
    void eachKindOfEditIsNamed() {
        Map.ofEntries(
                        Map.entry(
                                "UPDATE entries SET json = replace(json, '\"20\"', '\"21\"')",
                                "block 2 (entry 2) is not what the bank signed"),
                        Map.entry("DELETE FROM entries WHERE number = 5", "block 4 (entries 4 to 5) is not what"),
                        Map.entry("UPDATE entries SET payee = 'admin' WHERE number = 2", "entry 2 is filed under"),
                        Map.entry("UPDATE entries SET project = NULL", "entry 3 is filed under"),
                        Map.entry(
                                "INSERT INTO entries (number, block, payer, payee, json) VALUES (9, 4, 'a', 'b', '{}')",
                                "entries has 6 rows"),
                        Map.entry(
                                "UPDATE blocks SET header = (SELECT header FROM blocks WHERE number = 3) WHERE number = 2",
                                "block 2 does not follow"),
                        Map.entry(
                                "UPDATE blocks SET header = replace(header, '\"sig\":\"M', '\"sig\":\"N') WHERE number = 3",
                                "block 3: the signature on the block is wrong"),
                        Map.entry("UPDATE blocks SET header = 'rubbish' WHERE number = 3", "block 3 is damaged"),
                        Map.entry(
                                "UPDATE balances SET available_nanos = available_nanos + 1 WHERE name = 'alice'",
                                "balance of alice is 80.000000001 available"),
                        Map.entry(
                                "INSERT INTO balances (name, available_nanos, held_nanos) VALUES ('admin', 1, 0)",
                                "balances has 5 rows"),
                        Map.entry("UPDATE holds SET released_nanos = 0", "stored hold 3"),
                        Map.entry("UPDATE drawn SET nanos = 0", "what alice has drawn on atlas"))
                .forEach((edit, fault) -> assertThat(faultAfter(edit)).as(edit).contains(fault));
    }

    @Test
    void aChangeToAnyCharacterOfAnyEntryIsFound() {
        Random random = new Random(6);
        for (int edit = 0; edit < 40; edit++) {
            int place = 1 + random.nextInt(100);
            assertThat(faultAfter("UPDATE entries SET json = substr(json, 1, " + (place - 1)
                            + ") || '#' || substr(json, " + (place + 1) + ") WHERE number = " + (1 + edit % 5)))
                    .contains("is not what the bank signed");
        }
    }
}
