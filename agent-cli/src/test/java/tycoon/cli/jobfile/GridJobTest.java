package tycoon.cli.jobfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tycoon.protocol.broker.JobSpec;

class GridJobTest {
    private static final String ECHO =
            "<Application><POSIXApplication><Executable>/bin/echo</Executable></POSIXApplication></Application>";

    private final Folder folder;

    GridJobTest(@TempDir Path path) {
        folder = new Folder(path);
        folder.write("fit", "#!/bin/sh\necho \"$@\"\n");
        folder.write("raw data", "");
    }

    private static String jsdl(String body) {
        return "<JobDefinition><JobDescription>\n" + body + "</JobDescription></JobDefinition>";
    }

    @Test
    void xrslIsRead() {
        JobDescription read = folder.read("job", """
                (* a comment *) &(rsl_substitution = ("TOP" "in"))
                (Executable = fit) (arguments = "say ""hi""\" 'it''s' ^*a"b^* x#y)
                (input_files = ($(TOP)/a "raw data")) (outputFiles = ("out/" "") ("log" ""))
                (environment = (MODE "fast")) (stdout = log) (join = yes) (jobName = "My fit")
                (count = 2) (memory >= 100) (wallTime = "1 hour, 30 minutes")
                (|(cluster = a)
                  (cluster = b))
                """);

        assertThat(read.job().program().command()).containsExactly("./fit", "say \"hi\"", "it's", "a\"b", "xy");
        assertThat(read.inputs()).containsExactly(folder.input("raw data", "in/a"), folder.input("fit", "fit"));
        assertThat(read.job().results())
                .contains(new JobSpec.Results(List.of("out"), Optional.of("log"), Optional.empty(), true));
        assertThat(read.job().needs()).contains(new JobSpec.Needs(2, 200L << 20, Optional.empty(), List.of()));
        assertThat(read.job().faultsOrUsual().timeLimit()).contains(Duration.ofMinutes(90));
        assertThat(Folder.variables(read)).isEqualTo(Map.of("MODE", "fast"));
        assertThat(folder.warnings(read))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("job, line 7: 'cluster' is not honoured");
    }

    @Test
    void aProgramRunsThoughItsFileIsNotExecutable() throws Exception {
        JobSpec.Program program = folder.read("job.xrsl", "&(executable=fit)(arguments='a  b')")
                .job()
                .program();
        List<String> line = new ArrayList<>(List.of("sh", "-c", program.script().orElseThrow(), "job"));
        line.addAll(program.command());

        Process task =
                new ProcessBuilder(line).directory(folder.path().toFile()).start();

        assertThat(task.getInputStream()).hasContent("a  b");
        assertThat(task.waitFor()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            (inputFiles = (a "gsiftp://grid.test/a"))  ; is a URL
            (outputFiles = (a "srm://grid.test/a"))    ; is a URL
            (inputFiles = (../a "fit"))                ; leaves the job's folder
            (inputFiles = (a "file:///etc/passwd"))    ; leaves the job's folder
            (count = 8)(countPerNode = 4)              ; several hosts
            (|(count = 1)(count = 2))                  ; left open to choice
            (executable = other)                       ; given twice
            (dryRun = yes)                             ; --dry-run
            (jobName = $(NOBODY))                      ; has no value
            (jobName = "open)                          ; never closed
            (jobName = “fit”)                          ; typographic
            (wallTime = "1 month")                     ; is not a time
            (jobName = fit                             ; the end of the file
            """)
    void aFaultInXrslIsRefusedAtItsLine(String line, String words) {
        assertThat(folder.refusal("job", "&(executable = /bin/true)\n" + line))
                .startsWith("job, line 2: ")
                .contains(words);
    }

    @Test
    void jsdlIsRead() {
        JobDescription read = folder.read("job", """
                <?xml version="1.0" encoding="UTF-8"?>
                <j:JobDefinition xmlns:j="http://schemas.ggf.org/jsdl/2005/11/jsdl" xmlns="http://schemas.ggf.org/jsdl/2005/11/jsdl-posix">
                <j:JobDescription>
                  <j:JobIdentification><j:JobName> fit </j:JobName><j:JobProject>p</j:JobProject></j:JobIdentification>
                  <j:Application><POSIXApplication>
                    <Executable>python3</Executable><Argument>a &amp; <!-- no --><![CDATA[<b>]]></Argument><Argument/>
                    <Input>in/a</Input><Error>err</Error><Environment name="MODE">fast</Environment><WallTimeLimit>90</WallTimeLimit>
                  </POSIXApplication></j:Application>
                  <j:Resources>
                    <j:TotalCPUCount><j:Exact>2.0</j:Exact></j:TotalCPUCount>
                    <j:IndividualPhysicalMemory><j:Range><j:LowerBound>1e6</j:LowerBound><j:UpperBound>2e6</j:UpperBound></j:Range></j:IndividualPhysicalMemory>
                  </j:Resources>
                  <j:DataStaging><j:FileName>in/a</j:FileName><j:CreationFlag>overwrite</j:CreationFlag>
                    <j:Source><j:URI>file://./raw%20data</j:URI></j:Source></j:DataStaging>
                  <j:DataStaging><j:FileName>result</j:FileName></j:DataStaging>
                </j:JobDescription></j:JobDefinition>
                """);

        assertThat(read.job().name()).contains("fit");
        assertThat(read.job().program())
                .isEqualTo(new JobSpec.Program(
                        List.of("python3", "a & <b>", ""),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.of("in/a"),
                        List.of(new JobSpec.Variable("MODE", "fast"))));
        assertThat(read.inputs()).containsExactly(folder.input("raw data", "in/a"));
        assertThat(read.job().results())
                .contains(new JobSpec.Results(List.of("result"), Optional.empty(), Optional.of("err"), false));
        assertThat(read.job().needs()).contains(new JobSpec.Needs(2, 1_000_000, Optional.empty(), List.of()));
        assertThat(read.job().faultsOrUsual().timeLimit()).contains(Duration.ofSeconds(90));
        assertThat(folder.warnings(read))
                .singleElement()
                .asString()
                .startsWith("job, line 4: 'JobProject' is not honoured");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <DataStaging><FileName>../a</FileName></DataStaging>                                            | leaves the job's folder
            <DataStaging><FileName>a</FileName><Source><URI>http://grid.test/a</URI></Source></DataStaging> | is a URL
            <DataStaging><FileName>a</FileName><Source><URI>file:%2E%2E/a</URI></Source></DataStaging>      | leaves the job's folder
            <Resources><TotalResourceCount><Exact>2</Exact></TotalResourceCount></Resources>                | several hosts
            <JobIdentification><JobName>&name;</JobName></JobIdentification>                                | this is not XML
            """)
    void aFaultInJsdlIsRefusedAtItsLine(String line, String words) {
        assertThat(folder.refusal("job", jsdl(ECHO + line)))
                .startsWith("job, line 2: ")
                .contains(words);
    }

    @Test
    void entitiesAreRefused() {
        String declared = "<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY e SYSTEM 'fit'>]>" + jsdl(ECHO);

        assertThat(folder.refusal("job.xml", declared)).startsWith("job.xml, line 2: a job file takes no DOCTYPE");
    }

    @Test
    void deepNestingIsRefused() {
        assertThat(folder.refusal("job", jsdl("<a>".repeat(100_000)))).contains("nested over 16 deep");
        assertThat(folder.refusal("job", "&(".repeat(100_000))).contains("nested over 16 deep");
        assertThat(folder.refusal("job", "&(a=" + "(".repeat(100_000))).contains("nested over 16 deep");
        assertThat(folder.refusal("job", "command: " + "[".repeat(100_000))).contains("not a nested list");
    }

    @Test
    void substitutionsCannotMultiplyTheFile() {
        String doubling = "&(rsl_substitution=(A aaaa))" + "(rsl_substitution=(A $(A)$(A)))".repeat(60);

        assertThat(folder.refusal("job", doubling)).contains("the substitutions come to over 128K");
    }
}
