package org.mcaixi.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.Ending;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.HistoryCsv.Cycle;

class HistoryCsvTest {
    private static final Spec SPEC = Spec.ofRewardTable(3, 40, -0.5, 1.25, 1250);
    private static final List<String> CLEAN = List.of("0 1234567 -0.5", "2 0 1.25");

    private static List<String> read(byte[] bytes) {
        List<String> cycles = new ArrayList<>();
        new HistoryCsv("h.csv", SPEC)
                .read(
                        new ByteArrayInputStream(bytes),
                        cycle -> cycles.add(cycle.action() + " " + cycle.observation() + " " + cycle.reward()));
        return cycles;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "action,observation,reward\n0,1234567,-0.5\n2,0,1.25",
                "\ufeffReward,note,ACTION,"
                        + " Observation\r\n-.5,\"a,\r\nb\",0,\"1,234,567\"\r\n\r\n1.25E+00,,2.0,0\r\n,,,\r\n",
                "sep=;\nMy run;;\n\naction;observation;reward\n0;1.234.567;\u22120,5\n2;0;1,25\n",
                "action\tobservation\treward\r0\t1234567\t(0.5)\raction\tobservation\treward\r2\t0\t1.25\r"
            })
    void aSpreadsheetsFileReadsAsTheCleanOne(String text) {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            assertThat(read(text.getBytes(Charset.forName(charset)))).isEqualTo(CLEAN);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "3;0;1.25|the action must be a whole number from 0 to 2",
                "0;1099511627776;1.25|the observation must be a whole number from 0 to 1099511627775",
                "0;1.23457E+11;1.25|rounded by a spreadsheet",
                "0;0;7|one of 3 listed values",
                "0;0;1,250|could be 1.25 or 1250",
                "0;0|the reward must be a number, but was ''",
                "0;0;1;25|the row has 4 values"
            })
    void aBadRowIsNamedByItsLine(String row, String message) {
        assertThatThrownBy(() -> read(("action;observation;reward\n\n" + row).getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("h.csv:3")
                .hasMessageContaining(message);
    }

    private static List<Cycle> readEpisodes(String text) {
        List<Cycle> cycles = new ArrayList<>();
        new HistoryCsv("h.csv", SPEC.withEpisodes())
                .read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), cycles::add);
        return cycles;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "action,observation,reward,first_observation,ending\n"
                        + "0,1,1.25,7,\n1,2,1.25,,terminated\n2,3,1.25,0,truncated",
                "Ending;First Observation;action;observation;reward\n"
                        + "NA;7,0;0;1;1,25\n Terminated;NaN;1;2;1,25\nTRUNCATED;0;2;3;1,25",
                "cycle action observation reward phase first_observation ending\n"
                        + "1 0 1 1.25 a 7\n2 1 2 1.25 a - terminated\n3 2 3 1.25 a 0 truncated"
            })
    void episodesAreReadFromTheirTwoColumns(String text) {
        assertThat(readEpisodes(text))
                .containsExactly(
                        new Cycle(OptionalLong.of(7), 0, 1, 1.25, Ending.NONE),
                        new Cycle(OptionalLong.empty(), 1, 2, 1.25, Ending.TERMINATED),
                        new Cycle(OptionalLong.of(0), 2, 3, 1.25, Ending.TRUNCATED));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,0,1.25,,|h.csv:2: the row begins an episode",
                "0,0,1.25,0,truncated/0,0,1.25,,|h.csv:3: the row begins an episode",
                "0,0,1.25,0,true|h.csv:2: the ending must be terminated, truncated or nothing",
                "0,0,1.25,-1,|h.csv:2: the observation must be"
            })
    void aBadEpisodeIsNamedByItsLine(String rows, String message) {
        assertThatThrownBy(() ->
                        readEpisodes("action,observation,reward,first_observation,ending\n" + rows.replace('/', '\n')))
                .hasMessageStartingWith(message);
    }

    @Test
    void aHistoryAndItsEnvironmentMustAgreeOnEpisodes() {
        assertThatThrownBy(() -> readEpisodes("action,observation,reward,ending\n"))
                .hasMessageContaining("needs the columns first_observation and ending");
        assertThatThrownBy(() ->
                        read("action,observation,reward,first_observation,ending\n".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("the environment has none");
    }

    @Test
    void aMissingColumnAndAnEndlessLineAreNamed() {
        assertThatThrownBy(() -> read("action,reward\n".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("missing: observation");
        assertThatThrownBy(() -> read("x".repeat(1 << 20).getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("longer than the limit");
    }
}
