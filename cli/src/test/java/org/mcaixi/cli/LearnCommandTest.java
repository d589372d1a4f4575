package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Settings;
import org.mcaixi.Spec;

class LearnCommandTest {
    private final SplittableRandom random = new SplittableRandom(0);

    @TempDir
    Path folder;

    private Path saved() {
        return folder.resolve("agent");
    }

    private Invocation learn(String log, String options) throws IOException {
        return learn(log.getBytes(StandardCharsets.UTF_8), options);
    }

    private Invocation learn(byte[] log, String options) throws IOException {
        Path file = Files.write(folder.resolve("log.csv"), log);
        Invocation done = Invocation.of(("learn {} --save {} " + options).strip(), file, saved());
        return new Invocation(done.status(), done.out(), done.err().replace(folder + "/", ""));
    }

    private static String rows(String header, int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private Agent frozen() throws IOException {
        Agent agent = Agent.load(saved());
        agent.setExploring(false);
        agent.setFrozen(true);
        return agent;
    }

    @Test
    void theColumnsAreWorkedOutAndShown() throws IOException {
        String log = rows(
                ",When,seq,Trace,Client,Region,queue,load,cached,Action,latency ms,note,Reward",
                40,
                row -> row + ",2024-01-05T10:00:" + (10 + row) + "," + 7 * row + ",t" + row + ",c" + row % 3 + ","
                        + List.of("US", "eu", "NA", "us").get(row % 4) + "," + row % 5 + ",0." + row % 9 + ","
                        + (row % 2 == 0) + "," + (row % 3 == 0 ? "retry" : "none") + "," + 50 * (row % 7) + ",,1");
        assertThat(learn(log, "").succeeded().out().replaceAll(" +", " "))
                .contains(
                        " left out: it has no name",
                        "When left out: a time",
                        "seq left out: a time, a counter",
                        "Trace left out: too many different words",
                        "Client the client",
                        "Region a field, seen before the action: 0 'eu', 1 'na', 2 'us'",
                        "Action the action: 0 'none', 1 'retry'",
                        "latency ms a field, seen after the action: any number",
                        "note left out: it is empty",
                        "spec 2 actions, fields [Region (0 to 2)",
                        "learnt 40 rows, and remembers 40");
        try (Agent agent = frozen()) {
            assertThat(agent.spec().fields())
                    .containsExactly(
                            Field.discrete("Region", 3),
                            Field.discrete("queue", 5),
                            Field.real("load"),
                            Field.discrete("cached", 2),
                            Field.real("latency ms"));
            assertThat(agent.spec().label())
                    .isEqualTo("{\"words\":{\"Region\":[\"eu\",\"na\",\"us\"],\"Action\":[\"none\",\"retry\"]}}");
        }
    }

    @Test
    void optionsOverruleWhatIsWorkedOut() throws IOException {
        JsonNode learnt = learn(
                        "time,user,client,a,b,port,c,gain,d\n1,x,0,1,90,8080,404,1,1\n2,y,1,2,70,443,200,0,1\n",
                        "--json --action port --reward gain --client user --real a --discrete b --words port,c"
                                + " --before c --after time --ignore d")
                .json();
        assertThat(learnt.get("columns").findValuesAsText("role"))
                .containsExactly(
                        "after", "client", "before", "before", "before", "action", "before", "reward", "unused");
        assertThat(learnt.at("/columns/5/words")).hasToString("[\"443\",\"8080\"]");
        assertThat(learnt.get("fields").toString().replace("\"", ""))
                .contains("{name:a,real:true}", "{name:b,values:91}", "{name:c,values:2}");

        Invocation sparse = learn("action,reward\n1,0\n", "--actions 3 --memory 8m --seed 5 --discount 0.5");
        assertThat(sparse.succeeded().err()).contains("says nothing of the actions [0, 2]");
        assertThat(Agent.savedSettings(saved()).asMap())
                .containsEntry("memory", 8L << 20)
                .containsEntry("seed", 5L)
                .containsEntry("discount", 0.5);
    }

    @Test
    void itLearnsJustWhatTheApiWouldBeTold() throws IOException {
        String log = """
                client,load,action,ok,reward
                a,0.1,0,1,5
                b,0.2,1,0,6
                a,0.3,1,0,7
                """;
        learn(log, "").succeeded();
        Spec spec = Spec.ofFields(2, List.of(Field.real("load"), Field.discrete("ok", 2)));
        try (Agent agent = Agent.builder(spec).preset(Settings::auto).build()) {
            Actor first = agent.newActor();
            first.observe(new double[] {0.1, 0}, 0, Ending.NONE);
            Actor second = agent.newActor();
            second.observe(new double[] {0.2, 0}, 0, Ending.NONE);
            first.record(0, new double[] {0.3, 1}, 5, Ending.NONE);
            second.record(1, new double[] {0.2, 0}, 6, Ending.NONE);
            second.close();
            first.record(1, new double[] {0.3, 0}, 7, Ending.NONE);
            first.close();
            agent.settle();
            agent.save(folder.resolve("expected"));
        }
        assertThat(saved()).hasSameBinaryContentAs(folder.resolve("expected"));
    }

    /** In the second log each client has one row, and there are more than the budget has room for. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"1,''", "1000000,--memory 400k"})
    void aFieldBeforeTheActionDecidesIt(int clients, String options) throws IOException {
        Invocation done = learn(
                rows("client,load,action,reward", 3000, row -> {
                    double load = random.nextInt(100) / 100.0;
                    int action = random.nextInt(2);
                    return row % clients + "," + load + "," + action + "," + (load > 0.5 == (action == 1) ? 1 : 0);
                }),
                options);
        assertThat(done.succeeded().err().contains("clients at once")).isEqualTo(clients > 1);
        try (Agent agent = frozen()) {
            assertThat(agent.age()).isEqualTo(3000);
            for (double load : new double[] {0.1, 0.4, 0.6, 0.9}) {
                try (Actor actor = agent.newActor()) {
                    actor.observe(new double[] {load}, 0, Ending.NONE);
                    assertThat(actor.act()).as("at %s", load).isEqualTo(load > 0.5 ? 1 : 0);
                }
            }
        }
    }

    @Tag("long")
    @Test
    void eachClientHasItsOwnEpisodes() throws IOException {
        int[] cues = new int[30];
        learn(
                        rows("client,cue,action,reward,done", 4000, row -> {
                            int client = random.nextInt(cues.length);
                            int action = random.nextInt(2);
                            int cue = cues[client];
                            cues[client] = cue == 0 ? 1 + random.nextInt(2) : 0;
                            return cue == 0
                                    ? client + "," + cues[client] + "," + action + ",0,false"
                                    : client + ",0," + action + "," + (action == cue - 1 ? 1 : 0) + ",true";
                        }),
                        "")
                .succeeded();
        try (Agent agent = frozen()) {
            for (int cue : new int[] {1, 2, 2, 1}) {
                agent.beginEpisode(new double[] {cue});
                agent.record(0, new double[] {0}, 0, Ending.NONE);
                assertThat(agent.act()).isEqualTo(cue - 1);
            }
        }
    }

    @Test
    void aRunsLogIsReadAsItWasWritten() throws IOException {
        Path log = folder.resolve("run.csv");
        Invocation.of("run t-maze --agent random --cycles 300 --eval-cycles 0 --log {}", log)
                .succeeded();
        JsonNode maze = learn(Files.readString(log), "--json").json();
        assertThat(maze.get("columns").findValuesAsText("role"))
                .containsExactly("unused", "action", "after", "reward", "unused", "first", "ending");
        assertThat(maze.get("episodes").asBoolean()).isTrue();
        assertThat(maze.get("remembered_steps").asInt()).isEqualTo(300);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            `Ü//zone;size;action;reward/zürich;1.250,5;0;-0,250/zärich;2,5;1;1.000/;;;/` # windows-1252 #
            `zone\tsize\taction\treward/ZÜRICH\t1,250.5\t0\t(0.25)/zärich\t2.500\t1\t1,000` # UTF-16 #
            `zone,size,action,reward/zürich,1250.5,0.0,−25e-2/Zone,Size,Action,Reward/zärich,2.5,1,1e3` # UTF-8 #
            `zone;size;action;reward/zürich;1250.5;0;-.25/za\u0308rich;2.500;1;1,000`   # UTF-8 # --decimal-mark point
            """)
    void aSpreadsheetsFormMakesTheSameAgent(String text, String charset, String options) throws IOException {
        learn("zone,size,action,reward\nzürich,1250.5,0,-0.25\nzärich,2.5,1,1000\n", "")
                .succeeded();
        byte[] plain = Files.readAllBytes(saved());
        learn(text.replace("/", "\r\n").getBytes(Charset.forName(charset)), options == null ? "" : options)
                .succeeded();
        assertThat(saved()).hasBinaryContent(plain);
    }

    @Test
    void aPackedLogIsReadAndAnEarlierAgentIsKept() throws IOException {
        Files.writeString(saved(), "earlier");
        Path packed = folder.resolve("log.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write("action,reward\n0,1.250\n".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Invocation.of("learn {} --save {} --json", packed, saved())
                        .json()
                        .get("rows"))
                .hasToString("1");
        assertThat(folder.resolve("agent.1.bak")).hasContent("earlier");
        Invocation.of("learn {} --save {}", packed, packed).assertRefused("must be different files");
        Invocation.of("learn {} --save {}", folder.resolve("absent"), saved()).assertRefused("no such file");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            title/x,action,reward/1,0,1//oops,0,1 # # log.csv:5: column 1, 'x', must be a number, but was 'oops'
            x,action,reward/1,0,1/NaN,0,1         # # log.csv:3: column 1, 'x', must be a number, but was 'NaN'
            x,action,reward/12 ms,0,1/9ms,0,1     # # log.csv:2: column 1, 'x', must be a number, but was '12 ms'
            x,action,reward/1,0,1/2,0             # # log.csv:3: column 3, 'reward', must be a number, but was empty
            action,reward/0,high/1,low            # # log.csv:2: column 2, 'reward', must be a number
            action,reward/0,1/1,1e31              # # log.csv:3: column 2, 'reward', must be at most 1e30
            action,reward/0,1/1,1e999             # # log.csv:3: column 2, 'reward', must be a number
            action,reward/0,1/8080,1 # # log.csv:3: column 1, 'action', must be a whole number from 0 to 1023
            action,reward/0,1/-1,1                # # log.csv:3: column 1, 'action', must be a whole number
            action,reward/left,1/,1               # # log.csv:3: column 1, 'action', must be one of its words
            action,reward/0,1/2,1 # --actions 2 # log.csv:3: column 1, 'action', must be a whole number from 0 to 1,
            x,action,reward/1.5,0,1    # --discrete x # log.csv:2: column 1, 'x', must be a whole number
            action;reward/0;1.250                 # # log.csv:2: column 2, 'reward', has '1.250', which could be 1.25 or
            action,reward/0,"1,250"               # # which could be 1250 or 1.25; give --decimal-mark
            action,reward/0,1,5                   # # log.csv:2: the row has 3 values but the header has 2
            client,action,reward/a,0,1/,0,1       # # log.csv:3: column 1, 'client', must be a name
            action,reward,ending/0,1,over         # # log.csv:2: column 3, 'ending', must be terminated, truncated or
            action,reward,done/0,1,2              # # log.csv:2: column 3, 'done', must be true, false
            action,reward,x,y/0,1,1,2/action,reward,y,x/0,1,2,1 # # log.csv:3: column
            action,reward                         # # log.csv:1: there are no rows
            action,gain/0,1                       # # missing: reward
            x,X,action,reward/1,2,0,1             # # log.csv:1: two columns are named 'X'
            client,client id,action,reward/a,b,0,1 # # choose one with --client
            load,action,reward/1,0,1  # --ignore laod # 'laod', which is not a column; did you mean 'load'?
            x,action,reward/1,0,1 # --before x --after x # 'x' cannot have both --before and --after
            action,reward/0,1       # --ignore reward # --ignore cannot apply to the reward
            action,reward/0,1       # --action Reward # must name different columns
            action,reward/0,1         # --memory 1000 # memory must be at least
            """)
    void aFaultIsNamedWithItsPlaceAndNothingIsSaved(String log, String options, String message) throws IOException {
        learn(log.replace('/', '\n'), options == null ? "" : options).assertRefused(message);
        assertThat(saved()).doesNotExist();
    }

    @Test
    void aLogThatRunsBackwardsIsRefused() throws IOException {
        String log = rows("at,action,reward", 30, row -> "2024-01-05 10:" + (59 - row) + ",0,1");
        learn(log, "").assertRefused("'at' only falls", "oldest");
        learn(log, "--ignore at").succeeded();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            x,action,reward #            # false
            action,x,reward #            # false
            action,reward,x #            # true
            x,reward,action #            # true
            action,reward,x # --before x # false
            """)
    void columnsThatSeemOutOfOrderGetANote(String header, String options, boolean noted) throws IOException {
        Invocation done = learn(header + "\n0,0,0", options == null ? "" : options);
        assertThat(done.succeeded().err().contains("--before and --after")).isEqualTo(noted);
    }

    @Test
    void theLimitsAreNamed() throws IOException {
        learn(rows("action,reward", 1025, row -> "a" + row + ",1"), "").assertRefused("limit of 1024 different words");
        learn("action,reward" + ",".repeat(4096) + "\n0,1", "").assertRefused("the limit is 4096");
    }
}
