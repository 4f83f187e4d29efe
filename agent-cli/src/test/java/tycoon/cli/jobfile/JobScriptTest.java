package tycoon.cli.jobfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tycoon.market.Credits;
import tycoon.protocol.Durations;
import tycoon.protocol.Name;
import tycoon.protocol.broker.JobSpec;

class JobScriptTest {
    private final Folder folder;

    JobScriptTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    @Test
    void aPlainScriptRunsAsItIs() {
        JobDescription read = folder.read("run.sh", "echo hello\n");

        assertThat(read.job().program().script()).contains("echo hello\n");
        assertThat(read.job().name()).contains("run.sh");
        assertThat(Folder.variables(read)).isEmpty();
    }

    @Test
    void aProgramThatTheShellWouldMisreadIsRefused() {
        assertThat(folder.refusal("fit.py", "import os\n")).contains("#!/bin/sh");
    }

    @Test
    void aPbsScriptGetsItsResourcesVariablesAndLogs() {
        folder.write("my data/a", "");
        JobDescription read = folder.read("job.pbs", """
                #PBS -N fit -J 2-7:2   # three of them
                #PBS -lselect=1:ncpus=4:mem=2gb,walltime=1:30:00
                #PBS -v SEED,LIST='a,b c',"OTHER='d,e'"
                #PBS -S /bin/bash
                #TYCOON --input "my data" --budget 3
                cd $PBS_O_WORKDIR
                """);

        assertThat(read.job().tasks().indices()).containsExactly(2, 4, 6);
        assertThat(read.job().needs()).contains(new JobSpec.Needs(4, 2L << 30, Optional.empty(), List.of()));
        assertThat(read.job().faultsOrUsual().timeLimit()).contains(Duration.ofMinutes(90));
        assertThat(read.job().results())
                .contains(new JobSpec.Results(
                        List.of(), Optional.of("fit.o{job}.{task}"), Optional.of("fit.e{job}.{task}"), false));
        assertThat(read.job().program().script().orElseThrow()).startsWith("#!/bin/bash\n#PBS");
        assertThat(Folder.variables(read))
                .containsAllEntriesOf(Map.of(
                        "SEED",
                        "42",
                        "LIST",
                        "a,b c",
                        "OTHER",
                        "d,e",
                        "PBS_O_WORKDIR",
                        "<FOLDER>",
                        "PBS_ARRAY_INDEX",
                        "<TASK_INDEX>",
                        "PBS_JOBID",
                        "<JOB_ID>[].broker",
                        "PBS_JOBNAME",
                        "fit",
                        "NCPUS",
                        "4",
                        "PBS_O_HOME",
                        "/home/alice"));
        assertThat(read.inputs()).containsExactly(folder.input("my data", "my data"));
        assertThat(read.budget()).contains(Credits.parse("3"));
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aSlurmScriptGetsItsResourcesVariablesAndLogs() {
        JobDescription read = folder.read("job", """
                #!/bin/bash
                #SBATCH --job-name="my fit" --array=0-15:4%2
                #SBATCH --mem-per-cpu=500 -N1
                #SBATCH -n 2 --cpus-per=3 -t 1-12 -C SSD
                #SBATCH -o logs/%x-%A_%a.out
                cd $SLURM_SUBMIT_DIR
                """);

        assertThat(read.job().needs())
                .contains(new JobSpec.Needs(6, 3000L << 20, Optional.empty(), List.of(new Name("ssd"))));
        assertThat(read.job().faultsOrUsual().timeLimit()).contains(Duration.ofHours(36));
        assertThat(read.job().results())
                .contains(new JobSpec.Results(
                        List.of(), Optional.of("logs/my fit-{job}_{task}.out"), Optional.empty(), true));
        assertThat(Folder.variables(read))
                .containsAllEntriesOf(Map.of(
                        "SLURM_SUBMIT_DIR",
                        "<FOLDER>",
                        "SLURM_ARRAY_TASK_ID",
                        "<TASK_INDEX>",
                        "SLURM_ARRAY_TASK_MAX",
                        "12",
                        "SLURM_ARRAY_TASK_COUNT",
                        "4",
                        "SLURM_CPUS_PER_TASK",
                        "3",
                        "SLURM_NTASKS",
                        "2"));
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '#PBS -j oe'                    | job.o{job}
            '#PBS -j eo -e err'             | err
            '#PBS -o logs/'                 | logs/{job}.broker.OU
            '#PBS -J 1-2 -o ^array_index^'  | {task}
            '#SBATCH -c 1'                  | slurm-{job}.out
            '#SBATCH -a 1-2'                | slurm-{job}_{task}.out
            '#SBATCH -a 1-2 -o all%%'       | all%
            """)
    void stdoutIsNamedAsTheBatchSystemNamesIt(String directive, String path) {
        assertThat(folder.read("job", directive + "\ntrue")
                        .job()
                        .resultsOrUsual()
                        .stdout())
                .contains(path);
    }

    @ParameterizedTest
    @CsvSource({"5, 5m", "5:30, 5m30s", "1:05:30, 1h5m30s", "2-3, 2d3h", "2-3:04, 2d3h4m", "2-3:04:05, 2d3h4m5s"})
    void slurmTimesHaveSixForms(String text, String time) {
        assertThat(SlurmJob.time(text)).contains(Durations.parse(time));
    }

    @Test
    void whatIsNotHonouredIsNamedWithItsLine() {
        JobDescription read = folder.read("job.sh", """
                #PBS -q long
                #PBS -l cput=10,ncpus=2
                #PBS -Y
                #SBATCH -c 8
                echo go
                #PBS -l ncpus=16
                """);

        assertThat(read.job().needsOrUsual().cpus()).isEqualTo(2);
        assertThat(folder.warnings(read))
                .map(warning -> warning.replaceFirst(" is not honoured: .*", ""))
                .containsExactlyInAnyOrder(
                        "job.sh, line 1: '-q long'",
                        "job.sh, line 2: '-l cput=10'",
                        "job.sh, line 3: '-Y'",
                        "job.sh, line 4: '#SBATCH -c 8'",
                        "job.sh, line 6: '#PBS -l ncpus=16'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-p main",
                "-pmain",
                "--mail-user=a@b.test",
                "--exclusive",
                "--time-min=5",
                "--gres=tmp:1G",
                "--mem-bind local"
            })
    void anyOtherSlurmFlagIsNamed(String flag) {
        assertThat(folder.warnings(folder.read("job", "#SBATCH " + flag + "\ntrue")))
                .singleElement()
                .asString()
                .startsWith("job, line 1: '" + flag + "' is not honoured");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#PBS -V", "#SBATCH --export=ALL"})
    void theWholeEnvironmentGoesWithoutSecretsOrThisMachinesPaths(String directive) {
        assertThat(Folder.variables(folder.read("job", directive + "\ntrue")))
                .containsKey("SEED")
                .doesNotContainKeys("TYCOON_TOKEN", "HOME");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PBS -l select=2:ncpus=8        | several hosts
            PBS -l nodes=1+1               | several hosts
            PBS -l select=1:ngpus=1        | GPU
            PBS -W depend=afterok:7        | waits for another job
            PBS -W stagein=a@localhost:../a | leaves the job's folder
            PBS -h                         | holds the job back
            PBS -I                         | a job has none
            PBS -o /var/log/out            | leaves the job's folder
            PBS -l walltime=1h             | hours:minutes:seconds
            PBS -N "open                   | never closed
            PBS –l select=2                | typographic dash
            SBATCH --nodes=2-4             | several hosts
            SBATCH --dep=afterok:7         | waits for another job
            SBATCH --gres=gpu:1            | GPU
            SBATCH --begin=16:00           | holds the job back
            SBATCH -D /scratch             | another working directory
            SBATCH --time                  | --time
            TYCOON --inptu data            | does not take '--inptu'
            TYCOON --input ..              | leaves the job's folder
            """)
    void whatWouldRunTheWrongThingIsRefusedAtItsLine(String directive, String words) {
        assertThat(folder.refusal("job", "#!/bin/sh\n#" + directive + "\ntrue"))
                .startsWith("job, line 2: ")
                .contains(words);
    }
}
