package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.cli.output.FileLocks;

/** No slip of the command line costs a run its snapshot or its log. */
class RunFilesTest {
    private static final String RUN = "run tiger --agent random --eval-cycles 0 ";
    private static final String SERVE = "serve --protocol bits --mc-simulations 2 ";

    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name);
    }

    private int ageOf(String name) {
        return Invocation.of("inspect {} --json", file(name)).json().get("age").asInt();
    }

    private Invocation play(int cycles) {
        return Invocation.of(RUN + "--save {} --log {} --cycles " + cycles, file("run"), file("log"));
    }

    private Invocation resume(int cycles, String log) {
        return Invocation.of(
                "run --resume {} --save {} --log {} --cycles " + cycles, file("run"), file("run"), file(log));
    }

    @Test
    void forgettingResumeKeepsTheEarlierFilesEveryTime() throws IOException {
        assertThat(play(300).succeeded().err()).doesNotContain("kept");
        assertThat(play(20).succeeded().err()).contains("kept as " + file("run.1.bak"), "kept as " + file("log.1.bak"));
        play(10).succeeded();

        assertThat(List.of(ageOf("run.1.bak"), ageOf("run.2.bak"), ageOf("run")))
                .containsExactly(300, 20, 10);
        Invocation.of("run --resume {} --log {} --cycles 310", file("run.1.bak"), file("log.1.bak"))
                .succeeded();
        assertThat(Files.readAllLines(file("log.1.bak"))).hasSize(311);
        assertThat(Files.readAllLines(file("log"))).hasSize(11);
    }

    @Test
    void goingOnOrBeingRefusedLeavesNoBackupAndNoLock() {
        play(30).succeeded();
        resume(40, "log").succeeded();
        Invocation.of("run tigre --save {} --log {}", file("run"), file("log")).assertRefused("tiger?");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run", "log");
    }

    @Test
    void everyOtherSaveOverAFileKeepsItToo() {
        play(30).succeeded();
        Invocation.of("score {} --env tiger --save {}", file("log"), file("run"))
                .succeeded();
        Invocation.withInput("01\n".repeat(5), SERVE + "--save {}", file("run")).succeeded();
        Invocation.withInput("01\n", SERVE + "--load {} --save {}", file("run"), file("run"))
                .succeeded();
        Invocation.of(RUN + "--cycles 7 --save {}", file("other")).succeeded();
        Invocation.of("run --resume {} --save {}", file("other"), file("run")).succeeded();
        assertThat(List.of(ageOf("run.1.bak"), ageOf("run.2.bak"), ageOf("run.3.bak"), ageOf("run")))
                .containsExactly(30, 30, 5, 7);
    }

    @Test
    void anotherRunsLogIsRefusedAndUntouched() throws IOException {
        play(50).succeeded();
        Invocation.of(RUN + "--seed 1 --cycles 200 --log {}", file("other")).succeeded();
        String other = Files.readString(file("other"));
        resume(60, "other").assertRefused("the log of another run");
        assertThat(file("other")).content().isEqualTo(other);
        assertThat(ageOf("run")).isEqualTo(50);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void oneEarlyCellMakesItAnotherRunsLog(int column) throws IOException {
        play(500).succeeded();
        List<String> rows = Files.readAllLines(file("log"));
        String[] cells = rows.get(1).split(",");
        cells[column] = cells[column].equals("0") ? "1" : "0";
        rows.set(1, String.join(",", cells));
        Files.writeString(file("log"), String.join("\n", rows) + "\n");
        resume(510, "log").assertRefused("the log of another run");
    }

    @Test
    void aDamagedRowIsNamed() throws IOException {
        play(50).succeeded();
        Files.writeString(file("log"), Files.readString(file("log")).replace("\n7,", "\n\n7,"));
        resume(60, "log").assertRefused("line 8 is not a row");
    }

    @Test
    void aLogBegunInMidLifeIsStillTheRunsOwn() throws IOException {
        play(50).succeeded();
        resume(70, "later").succeeded();
        resume(90, "later").succeeded();
        assertThat(Files.readAllLines(file("later")))
                .hasSize(41)
                .last()
                .asString()
                .startsWith("90,");
    }

    @Test
    void aVersion1SnapshotKnowsItsLogToo() throws IOException {
        Files.copy(Path.of("src/test/resources/snapshots/v1/random.aixi"), file("run"));
        String same = "run "
                + Invocation.of("inspect {} --json", file("run"))
                        .json()
                        .get("environment")
                        .asText() + " --agent random --eval-cycles 0 --cycles 2000 --log {}";
        Invocation.of(same + " --seed 1", file("other")).succeeded();
        resume(1500, "other").assertRefused("the log of another run");
        Invocation.of(same, file("own")).succeeded();
        resume(1500, "own").succeeded();
        resume(1600, "own").succeeded();
    }

    /** A folder cannot be opened even by root, as another user's lock cannot be by most. */
    @Test
    void aLockThatCannotBeOpenedIsNotIgnored() throws IOException {
        Files.createDirectory(file(".run.lock"));
        play(5).assertRefused(".run.lock cannot be opened", "delete the lock");
        assertThat(file("run")).doesNotExist();
    }

    @Test
    void aSecondWriterIsRefusedByAnyNameAndSpoilsNothing() throws IOException {
        Invocation.of(RUN + "--cycles 30 --checkpoint-every 9 --save {} --log {}", file("run"), file("log"))
                .succeeded();
        Path link = Files.createSymbolicLink(file("link"), file("run"));
        Path draft = Files.writeString(file(".run.draft"), "half written");
        try (FileLocks first = new FileLocks()) {
            first.lock("--save", file("run"));
            first.lock("--log", file("log"));
            for (String command : List.of(RUN + "--save {}", RUN + "--log {}", SERVE + "--save {}")) {
                Invocation.of(command, link).assertRefused("another aixi is writing it");
                Invocation.of(command, file("log")).assertRefused("another aixi is writing it");
            }
            Invocation.of("run --resume {} --cycles 40", file("run")).assertRefused("another aixi is writing it");
            assertThat(Invocation.withInput(":save " + link + "\n", SERVE.strip())
                            .succeeded()
                            .err())
                    .contains("another aixi is writing it");
        }
        assertThat(draft).hasContent("half written");
        assertThat(ageOf("run")).isEqualTo(30);
        resume(40, "log").succeeded();
    }
}
