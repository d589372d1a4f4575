package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.experiments.suite.SuiteStudy;

class ExperimentCommandTest {
    private static final String GRID =
            "experiment --env coin-flip,kuhn-poker --agent mc-aixi,u-tree --seeds 2 --at 50,200"
                    + " --simulations 10 --eval-cycles 100 --out {}";

    @TempDir
    Path folder;

    /** The columns that do not depend on the machine. */
    private static List<String> rewards(Path study) throws IOException {
        return Files.readAllLines(study.resolve("results.csv")).stream()
                .map(line -> String.join(",", Arrays.copyOf(line.split(","), 7)))
                .toList();
    }

    @Test
    void writesARowForEachEvaluationWhateverTheNumberOfJobs() throws IOException {
        Invocation.of(GRID + " --jobs 1", folder.resolve("one")).succeeded();
        Invocation.of(GRID + " --jobs 4", folder.resolve("four")).succeeded();
        assertThat(rewards(folder.resolve("one")))
                .hasSize(17)
                .startsWith("environment,agent,seed,experience,simulations,mean_reward,standard_error")
                .isEqualTo(rewards(folder.resolve("four")));
        assertThat(folder.resolve("one/report.html")).content().contains("<svg", "optimum", "aixi experiment --env");
    }

    @Test
    void anEvaluationIsNeverExperience() throws IOException {
        String options = " --simulations 10 --eval-cycles 100";
        Invocation.of("experiment --env kuhn-poker --seeds 1 --at 20,50,200 --out {}" + options, folder)
                .succeeded();
        double alone = Invocation.of("run kuhn-poker --cycles 200 --json" + options)
                .json()
                .at("/eval/mean_reward")
                .asDouble();
        assertThat(Double.parseDouble(rewards(folder).get(3).split(",")[5])).isEqualTo(alone);
    }

    @Test
    void aListAddsAnAxis() throws IOException {
        Invocation.of(
                        "experiment --env coin-flip --depth 1,2 --eval-simulations 5,9 --seeds 1 --at 10"
                                + " --eval-cycles 9 --out {}",
                        folder)
                .succeeded();
        assertThat(Files.readAllLines(folder.resolve("results.csv")).stream()
                        .skip(1)
                        .map(line -> line.split(","))
                        .map(cells -> cells[8] + " " + cells[4]))
                .containsExactly("depth=1 5", "depth=1 9", "depth=2 5", "depth=2 9");
    }

    @Test
    void afterACrashOnlyWhatIsMissingIsDone() throws IOException {
        Invocation.of(GRID, folder).succeeded();
        List<String> whole = rewards(folder);
        List<String> kept = Files.readAllLines(folder.resolve("results.csv")).subList(0, 6);
        Files.writeString(folder.resolve("results.csv"), String.join("\n", kept) + "\ncoin-flip,u-tr");
        assertThat(Invocation.of(GRID, folder).succeeded().err()).contains("5 of 16 evaluations are already done");
        assertThat(Files.readAllLines(folder.resolve("results.csv"))).containsAll(kept);
        assertThat(rewards(folder)).isEqualTo(whole);
    }

    @Test
    void aFolderWithAnotherStudyIsRefusedAndLeftAlone() throws IOException {
        Invocation.of(GRID, folder).succeeded();
        String before = Files.readString(folder.resolve("results.csv"));
        Invocation.of(GRID + " --depth 3", folder).assertRefused("a different study");
        assertThat(folder.resolve("results.csv")).hasContent(before);
    }

    @Test
    void aFailedJobIsReportedAndLosesNoOther() throws IOException {
        Invocation run = Invocation.of(
                "experiment --env coin-flip,tiger --planner expectimax --seeds 1 --at 9 --eval-cycles 9 --out {}",
                folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("failed: tiger", "1 of 2 jobs failed");
        assertThat(rewards(folder)).hasSize(2);
        assertThat(folder.resolve("report.html")).content().contains("Failed jobs", "shorten the horizon");
    }

    /** The last row's cell. */
    private String last(String column) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("results.csv"));
        return lines.get(lines.size() - 1)
                .split(",", -1)[List.of(lines.get(0).split(",")).indexOf(column)];
    }

    @ParameterizedTest
    @ValueSource(strings = {"--preset paper --simulations 5", "--preset auto --simulations 5", "--agent q-learning"})
    void anEpisodicGridReportsTheReturnThatARunDoes(String agent) throws IOException {
        String options = " --cycles 300 --eval-cycles 200 --eval-frozen " + agent;
        Invocation study = Invocation.of("experiment --env catch --seeds 1 --out {}" + options, folder)
                .succeeded();
        var alone = Invocation.of("run catch --json" + options).json();
        assertThat(Double.parseDouble(last("mean_return")))
                .isEqualTo(alone.at("/eval/mean_return").asDouble());
        assertThat(last("episodes")).isEqualTo(alone.at("/eval/episodes").asText());
        assertThat(last("online_episodes")).isEqualTo("33");
        assertThat(Double.parseDouble(last("online_return")))
                .isEqualTo(alone.at("/learn/mean_return").asDouble());
        assertThat(study.out()).contains("mean return");
        assertThat(folder.resolve("report.html")).content().contains("mean return an episode", "optimum");
    }

    @Test
    void aFolderFromBeforeEpisodesIsResumed() throws IOException {
        Invocation.of(GRID, folder).succeeded();
        List<String> whole = rewards(folder);
        List<String> old = Files.readAllLines(folder.resolve("results.csv")).stream()
                .limit(6)
                .map(line -> String.join(",", Arrays.copyOf(line.split(","), 16)))
                .toList();
        assertThat(old.get(0)).endsWith(",job,evaluation");
        Files.write(folder.resolve("results.csv"), old);
        assertThat(Invocation.of(GRID, folder).succeeded().err()).contains("5 of 16 evaluations are already done");
        assertThat(Files.readAllLines(folder.resolve("results.csv"))).contains(old.get(5) + ",,,,,,");
        assertThat(rewards(folder)).isEqualTo(whole);
    }

    @Tag("long")
    @Test
    void theSuiteIsRunInParts() throws IOException {
        String suite = "experiment suite --quick --only q-learning --out {} --env ";
        assertThat(Invocation.of(suite + "catch", folder).succeeded().out())
                .contains("catch")
                .doesNotContain("tiger");
        List<String> first = Files.readAllLines(folder.resolve("results.csv"));
        assertThat(first.stream().skip(1)).hasSize(30).allMatch(line -> line.startsWith("catch,q-learning,"));

        assertThat(Invocation.of(suite + "tiger", folder).succeeded().out()).contains("catch", "tiger");
        assertThat(Files.readAllLines(folder.resolve("results.csv")))
                .hasSize(61)
                .containsAll(first);
        assertThat(folder.resolve("report.html")).content().contains("evaluations, 60 have been done");
        assertThat(folder.resolve("report.md"))
                .content()
                .contains("| catch | 10,000 |", "    aixi experiment suite --quick\n");
        assertThat(folder.resolve("scores.svg")).content().contains("catch", "<circle");

        Invocation.of(suite.replace(" --quick", "") + "catch", folder).assertRefused("a different study");
    }

    @Test
    void theSuiteTakesSamplesAndASeedAtATime(@TempDir Path samples) throws IOException {
        String suite = "experiment suite --quick --only q-learning --env network --out {} --samples {}";
        Invocation.of(suite, folder, samples).assertRefused("4x3_95.pomdp");
        for (String name : SuiteStudy.sampleNames()) {
            Files.copy(Path.of("../examples/machine.pomdp"), samples.resolve(name + ".pomdp"));
        }
        assertThat(Invocation.of(suite + " --seeds 1", folder, samples)
                        .succeeded()
                        .out())
                .contains("network", "(1)");
        assertThat(Invocation.of(suite, folder, samples).succeeded().out()).contains("network", "(2)");
        assertThat(Files.readAllLines(folder.resolve("results.csv"))).hasSize(31);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("--samples DIR")
                .doesNotContain(samples.toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "experiment|needs --env",
                "experiment paper --env tiger|has its own grid",
                "experiment suites|the named studies are paper and suite",
                "experiment suite --depth 3|has its own grid",
                "experiment suite --env coin-flip|but not 'coin-flip'",
                "experiment suite --only u-tree|are auto, tuned, paper, q-learning",
                "experiment suite --seeds 0|--seeds must be from 1",
                "experiment paper --only auto|for aixi experiment suite",
                "experiment --env tiger --quick|for aixi experiment paper",
                "experiment --env tiger --seeds 0|--seeds must be from 1",
                "experiment --env tiger --at 1,x|--at: expected a whole number",
                "experiment --env tiger --depth 1,9999|depth must be from 0 to 4096",
                "experiment --env tiger --seeds 1e5 --at 1,2|at most 100000 evaluations"
            })
    void badUsageIsRefusedBeforeAnythingIsWritten(String words, String message) {
        Invocation.of(words + " --out {}", folder.resolve("study")).assertRefused(message);
        assertThat(folder).isEmptyDirectory();
    }
}
