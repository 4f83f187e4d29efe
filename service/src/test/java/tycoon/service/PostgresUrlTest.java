package tycoon.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.ds.PGSimpleDataSource;

class PostgresUrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgresql://ann:hunter2@db/market                              | hunter2     | db/market
            postgres://ann:hunter2+%25@db:6543/market?sslmode=require       | hunter2+%   | db:6543/market
            postgresql://ann:hunter2@/:?x@[::1]:1,db2/market                | hunter2@/:?x | [::1]:1,db2/market
            jdbc:postgresql://db:1/market?user=ann&password=hunter2+@a/b    | hunter2 @a/b | db:1/market
            """)
    void bothFormsAreReadAndThePasswordIsKeptApart(String text, String password, String place) {
        PostgresUrl url = PostgresUrl.parse(text);
        PGSimpleDataSource source = url.source("usual");

        assertThat(url).hasToString("postgresql://" + place);
        assertThat(source.getUser()).isEqualTo("ann");
        assertThat(source.getPassword()).isEqualTo(password);
        assertThat(source.getUrl()).contains("currentSchema=usual").doesNotContain("hunter2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "mysql://ann:hunter2@db/market",
                "postgresql://ann:hunter2@db",
                "postgresql://ann:hunter2@db:99999/market",
                "postgresql://ann:%hunter2@db/market",
                "postgresql://db/market?hunter2",
                "postgresql://db/market?pasword=hunter2",
                "postgresql://db/market?currentSchema=hunter2;"
            })
    void aRefusalNeverQuotesTheUrl(String text) {
        assertThatThrownBy(() -> PostgresUrl.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasNoCause()
                .hasMessageNotContaining("hu");
    }
}
