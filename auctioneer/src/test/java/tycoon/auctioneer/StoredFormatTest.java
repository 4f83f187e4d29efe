package tycoon.auctioneer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import tycoon.market.Credits;
import tycoon.protocol.json.Json;

class StoredFormatTest {
    @Test
    void anAccountReadsAndWritesAsItWasStored() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("account.json")) {
            byte[] json = file.readAllBytes();
            Account account = Json.readStrictly(json, Account.class);

            assertThat(account.stakes().balance()).isEqualTo(Credits.parse("12.5"));
            assertThat(Json.pretty(account)).isEqualToIgnoringWhitespace(new String(json, UTF_8));
        }
    }
}
