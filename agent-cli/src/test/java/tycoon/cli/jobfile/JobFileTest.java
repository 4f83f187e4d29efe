package tycoon.cli.jobfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.protocol.Failure;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.json.Json;

class JobFileTest {
    private static final Path FILE = Path.of("no-such-folder", "job");
    static final List<String> SAMPLES = List.of(
            "name: a\ncommand: [echo, \"b\\tc\"]\narray: 1-9:2%3\nenv:\n  A: 'x'\noutputs:\n- out\nmemory: 1G\nbudget: 1.5\nsetup: |\n  make\n",
            "#!/bin/sh\n#PBS -N a -J 1-4 -j oe -o out/\n#PBS -l select=1:ncpus=2:mem=1gb,walltime=1:00:00,pmem=4kw\n#PBS -v A='b,c' -W stageout=a@h:b\n#TYCOON --retries 2\ntrue\n",
            "#!/bin/sh\n#SBATCH -J a --array=1-4%2 -o %x_%3a.out\n#SBATCH -n 2 -c2 --mem-per-cpu=1G -t 1-2:03 -N 1-2\n#SBATCH --export=ALL,A=b -C a&b\ntrue\n",
            "&(* c *)(rsl_substitution=(A \"b\"))\n(executable=/bin/echo)(arguments='a' ^*b^* $(A)#c)\n(outputFiles=(a \"\"))(count=2)(memory=10)(wallTime=\"2 days\")(|(queue=a)(queue!=b))\n",
            "<?xml version=\"1.0\"?>\n<JobDefinition xmlns:p=\"urn:p\"><JobDescription>\n<Application><p:POSIXApplication><p:Executable>/bin/echo</p:Executable>"
                    + "<p:Environment name=\"A\">&lt;</p:Environment><p:WallTimeLimit>60</p:WallTimeLimit></p:POSIXApplication></Application>\n"
                    + "<Resources><TotalCPUCount><Exact>2</Exact></TotalCPUCount></Resources></JobDescription></JobDefinition>\n");
    static final List<String> SPLINTERS = List.of(
            "",
            "\n",
            " ",
            "\t",
            "\"",
            "'",
            "(",
            ")",
            "(*",
            "^",
            "$",
            "#",
            "&",
            "*",
            "!",
            "<",
            ">",
            "<!",
            "[",
            "{",
            ":",
            ",",
            "=",
            "-",
            "--",
            "%",
            "/",
            "..",
            "\\",
            "\\U",
            "\\ud800",
            "0",
            "999999999",
            "99999999999999999999",
            "é",
            "\uD83D\uDE00",
            "\u001B",
            "\u2028");

    private static JobDescription read(String text) {
        return JobFile.read(text, FILE, Folder.ENVIRONMENT).finish();
    }

    @Property(seed = "1", tries = 3000)
    void aDamagedFileIsReadOrRefusedInWords(@ForAll @IntRange(max = 4) int format, @ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(SAMPLES.get(format));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        }
        try {
            JobSpec job = read(text.toString()).job();
            assertThat(Json.read(Json.write(job), JobSpec.class)).as("%s", text).isEqualTo(job);
        } catch (Failure e) {
            assertThat(e.problem().cause())
                    .as("%s", text)
                    .startsWith(FILE.toString())
                    .doesNotContain("Exception", "For input string");
            assertThat(e.problem().remedy()).isNotBlank();
        }
    }

    @Property(seed = "2", tries = 200)
    void argumentsSurviveEachFormatsQuoting(
            @ForAll @Size(max = 4)
                    List<
                                    @StringLength(max = 8)
                                    @Chars({'a', '0', ' ', '"', '\'', '(', '*', ')', '$', '#', '&', '<', ':', '\\', 'é'
                                    })
                                    String>
                            words) {
        List<String> command =
                Stream.concat(Stream.of("/bin/echo"), words.stream()).toList();
        String yaml = "command:\n" + joined(command, word -> "- '" + word.replace("'", "''") + "'\n");
        String xrsl = "&(executable=/bin/echo)(arguments="
                + joined(words, word -> " \"" + word.replace("\"", "\"\"") + "\"") + ")";
        String jsdl = "<JobDefinition><JobDescription><Application><POSIXApplication><Executable>/bin/echo</Executable>"
                + joined(
                        words, word -> "<Argument>" + word.replace("&", "&amp;").replace("<", "&lt;") + "</Argument>")
                + "</POSIXApplication></Application></JobDescription></JobDefinition>";

        assertThat(List.of(yaml, xrsl, jsdl))
                .allSatisfy(
                        text -> assertThat(read(text).job().program().command()).isEqualTo(command));
    }

    private static String joined(List<String> words, UnaryOperator<String> form) {
        return words.stream().map(form).collect(Collectors.joining());
    }

    @Property(seed = "3", tries = 100)
    void aTimeLimitReadsAlikeInEveryFormat(@ForAll @IntRange(min = 1, max = 30_000_000) int seconds) {
        String clock = seconds / 3600 + ":" + seconds / 60 % 60 + ":" + seconds % 60;
        List<String> files = List.of(
                "command: a\ntime_limit: " + seconds,
                "#PBS -l walltime=" + clock,
                "#SBATCH -t " + clock,
                "&(executable=a)(wallTime=\"" + seconds / 60 + " minutes " + seconds % 60 + " s\")");

        assertThat(files)
                .allSatisfy(text ->
                        assertThat(read(text).job().faultsOrUsual().timeLimit()).contains(Duration.ofSeconds(seconds)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileSavedOnWindowsReadsLikeACleanOne(String charset, @TempDir Path folder) throws IOException {
        for (String sample : SAMPLES) {
            Path file = Files.writeString(
                    folder.resolve("job"), "\uFEFF" + sample.replace("\n", "\r\n"), Charset.forName(charset));

            assertThat(JobFile.read(file, Folder.ENVIRONMENT).finish().job())
                    .isEqualTo(read(sample).job());
        }
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, windows-1252", "ISO-8859-1, ISO-8859-1", "GBK, GBK", "UTF-16, UTF-8", "nonesuch, UTF-8"})
    void xmlIsReadInTheEncodingThatItDeclares(String declared, String saved, @TempDir Path path) throws IOException {
        String xml = "<?xml version='1.0' encoding='" + declared
                + "'?><JobDefinition><JobDescription><Application><POSIXApplication>"
                + "<Executable>/bin/echo</Executable><Argument>café</Argument></POSIXApplication></Application></JobDescription></JobDefinition>";
        Path file = Files.writeString(path.resolve("job.jsdl"), xml, Charset.forName(saved));
        assertThat(JobFile.read(file, Folder.ENVIRONMENT)
                        .finish()
                        .job()
                        .program()
                        .command())
                .containsExactly("/bin/echo", "café");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#\nname:~a\ncommand: b\n",
                "#\ncommand:~b\n",
                "name: a\ncommand:~b\n",
                "env:\n~~A:~b\ncommand: b\n"
            })
    void aNoBreakSpaceThatBreaksYamlIsNamed(String text, @TempDir Path path) {
        assertThat(new Folder(path).refusal("job.yaml", text.replace('~', '\u00A0')))
                .contains("line 2", "no-break space");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u200C", "\u200D"})
    void aNameLosesItsJoiners(String joiner, @TempDir Path path) {
        assertThat(new Folder(path)
                        .read("job.yaml", "command: b\nname: a" + joiner + "b\n")
                        .job()
                        .name())
                .contains("ab");
    }
}
