package tycoon.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.cli.Context;
import tycoon.cli.Program;
import tycoon.cli.Terminal;
import tycoon.protocol.client.Https;
import tycoon.protocol.json.Json;
import tycoon.sim.Report;

class SimulateCommandTest {
    private static final String LOG = """
            JobID|User|Submit|Elapsed|AllocCPUS
            1|ada|2030-01-01T00:00:00|01:00:00|4
            2|bob|2030-01-01T01:00:00|02:00:00|4
            """;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    private Path folder;

    private int simulate(String... options) throws IOException {
        Path log = Files.writeString(folder.resolve("log"), LOG);
        Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err, false);
        Context context = new Context(terminal, Map.of(), new Https(), Clock.systemUTC(), new SecureRandom());
        return new Program(Main.catalogue(), context)
                .run(Stream.concat(Stream.of("simulate", log.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    @Test
    void theTableFitsATerminalAndThePageIsWritten() throws IOException {
        Path page = folder.resolve("report.html");

        assertThat(simulate("--load", "150%", "--html", page.toString())).isZero();

        assertThat(out.toString(UTF_8))
                .contains("2 jobs of 2 users on 8 cores", "150% load", "synthetic", "FAIR SHARE");
        assertThat(out.toString(UTF_8).lines()).allMatch(line -> line.length() <= Terminal.WIDTH);
        assertThat(page).content(UTF_8).contains("<th scope=\"row\">ada</th>");
    }

    @Test
    void theJsonIsTheWholeReport() throws IOException {
        assertThat(simulate("--cores", "6", "--seed", "9", "--urgent-worth", "1", "--spare-memory", "50%", "--json"))
                .isZero();

        Report report = Json.readStrictly(out.toByteArray(), Report.class);
        assertThat(report.load()).isEqualTo(2);
        assertThat(report.spareMemory()).isEqualTo(0.5);
        assertThat(report.syntheticValues()).isEqualTo(new Report.SyntheticValues(9, 1, 12));
    }

    @ParameterizedTest
    @CsvSource({
        "--load=1.5, from 5% to 1000%",
        "--load=high, not a percentage",
        "--cores=0, from 1 to",
        "--urgent-worth=NaN, from 1 to 1000"
    })
    void aBadOptionIsBadUsage(String option, String cause) throws IOException {
        assertThat(simulate(option)).isEqualTo(Program.BAD_USAGE);
        assertThat(err.toString(UTF_8)).contains(cause);
    }

    @Test
    void thePageNeverOverwritesTheLog() throws IOException {
        assertThat(simulate("--html", folder.resolve("./log").toString())).isEqualTo(Program.BAD_USAGE);
        assertThat(folder.resolve("log")).hasContent(LOG);
    }
}
