package tycoon.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import tycoon.agent.HostResult;
import tycoon.market.Credits;
import tycoon.protocol.Name;
import tycoon.protocol.Problem;
import tycoon.protocol.host.HostApi;

/** Prints how a command went on several hosts: the answers as its result, then each failure under its host's name. */
public final class HostReport {
    private HostReport() {}

    /** Prints a line or so for each answer, or the answers as JSON, and returns the exit status. */
    public static <T> int print(
            Terminal terminal, JsonOption json, List<HostResult<T>> results, Function<T, String> text) {
        List<T> answers = answers(results);
        json.print(terminal, answers, answers.stream().map(text).collect(Collectors.joining("\n")));
        return failures(terminal, results);
    }

    /** Prints what came back from an account, after some words on what became of it. */
    static int refunds(
            Terminal terminal, JsonOption json, List<HostResult<HostApi.Refund>> results, Name account, String what) {
        record Returned(Name host, Name account, Credits returned, boolean settled) {}

        List<Returned> rows = new ArrayList<>();
        StringJoiner text = new StringJoiner("\n");
        for (HostResult<HostApi.Refund> result : results) {
            if (result instanceof HostResult.Done<?>) {
                rows.add(new Returned(
                        result.host(),
                        account,
                        result.get().returned(),
                        result.get().settled()));
                text.add(AccountText.returned(result.host(), account, what, result.get()));
            }
        }
        json.print(terminal, rows, text.toString());
        return failures(terminal, results);
    }

    static <T> List<T> answers(List<HostResult<T>> results) {
        List<T> answers = new ArrayList<>();
        for (HostResult<T> result : results) {
            if (result instanceof HostResult.Done<T> done) {
                answers.add(done.get());
            }
        }
        return answers;
    }

    /** Prints each problem once, with all the hosts that had it, and returns the exit status. */
    static <T> int failures(Terminal terminal, List<HostResult<T>> results) {
        Map<Problem, StringJoiner> hostsByProblem = new LinkedHashMap<>();
        for (HostResult<T> result : results) {
            if (result instanceof HostResult.Failed<T> failed) {
                hostsByProblem
                        .computeIfAbsent(failed.problem(), problem -> new StringJoiner(", "))
                        .add(failed.host().text());
            }
        }
        hostsByProblem.forEach((problem, hosts) -> terminal.problem(hosts + ": ", problem));
        return hostsByProblem.isEmpty() ? Program.SUCCESS : Program.FAILURE;
    }
}
