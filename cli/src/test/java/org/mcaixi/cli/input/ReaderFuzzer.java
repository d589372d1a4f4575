package org.mcaixi.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.cli.learn.Choices;
import org.mcaixi.cli.learn.ServiceLog;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.LogView;
import org.mcaixi.cli.serve.AgentSource;
import org.mcaixi.cli.serve.BitsProtocol;
import org.mcaixi.cli.serve.Dialogue;
import org.mcaixi.cli.serve.DialogueOptions;
import org.mcaixi.cli.serve.Protocol;
import org.mcaixi.cli.serve.TextProtocol;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSnapshot;
import org.mcaixi.io.Container;
import org.mcaixi.io.ContainerInput;
import org.mcaixi.io.ContainerOutput;

/** Jazzer's target, run by {@code .ci/fuzz}: any exception but a reader's own clean error is a finding. */
public final class ReaderFuzzer {
    private static final Spec SPEC = Spec.ofRewardTable(3, 4, -1, 0.5, 1000);
    private static final String MAZE = "examples/maze.conf";
    private static final String POMDP = "examples/machine.pomdp";

    private ReaderFuzzer() {}

    /** Takes a reader's name and a folder, and writes that reader's first inputs there. */
    public static void main(String[] arguments) throws IOException {
        Path corpus = Path.of(arguments[1]);
        if (arguments[0].equals("snapshot")) {
            for (String agent : List.of("mc-aixi", "u-tree", "active-lz")) {
                Files.write(corpus.resolve(agent), payload(agent, corpus.resolve(agent)));
            }
            return;
        }
        if (arguments[0].equals("fields-snapshot")) {
            Files.write(corpus.resolve("seed"), payloadWithFields());
            return;
        }
        if (arguments[0].equals("auto-snapshot") || arguments[0].equals("policy")) {
            AutoFuzzing.seed(arguments[0], corpus);
            return;
        }
        Files.writeString(
                corpus.resolve("seed"),
                switch (arguments[0]) {
                    case "conf" -> Files.readString(Path.of(MAZE));
                    case "pomdp" -> Files.readString(Path.of(POMDP));
                    case "history" -> "title\nAction;observation;reward\n0;3;0,5\n\"2\";1e1;1.000\n";
                    case "episodic-history" ->
                        "action,observation,reward,first_observation,ending\n"
                                + "0,3,-1,2,\n1,0,-1,,terminated\n2,1,0.5,0,truncated\n";
                    case "log" ->
                        "time;client;Region;load;action;ok;first_ok;reward;ending\n"
                                + "2024-01-05 10:00;a;eu;0,5;left;true;0;1.250;\n"
                                + "2024-01-05 10:01;b;us;2;right;no;1;-1e1;truncated\n"
                                + "2024-01-05 10:02;a;\"eu\";(3);left;1;;0,25;terminated\n";
                    case "episodic-text" -> "3\n1 -1\n2 0.5 terminated\n0\n:reset\n1\n2\n0 1e3 truncated\n";
                    case "json" -> JsonFuzzing.SEED;
                    case "text" -> "3 0.5\r\n:age\n1 -1\n:reset\n:horizon\n:help\n0 1e3\n:quit\n";
                    default -> "010101\n:age\n111110\n";
                });
    }

    private static byte[] payload(String agent, Path scratch) throws IOException {
        try (Run run = Run.start(
                Environments.plan(MAZE, note -> {}).with("agent", agent).with("simulations", 2))) {
            IntStream.range(0, 12).forEach(cycle -> run.step());
            RunSnapshot.save(run, scratch);
        }
        return new ContainerInput(new ByteArrayInputStream(Files.readAllBytes(scratch))).readAllBytes();
    }

    private static byte[] payloadWithFields() throws IOException {
        Spec spec = Spec.ofFields(3, List.of(Field.discrete("a", 3), Field.real("b", 0, 1, 4)), -1, 1, 5);
        Agent agent = Agent.builder(spec.withEpisodes().withLabel("c")).depth(2).build();
        agent.beginEpisode(new double[] {2, 0.5});
        agent.record(1, new double[] {1, 0}, 0.3, Ending.NONE);
        agent.offer(new boolean[] {true, false, true});
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        agent.save(bytes);
        return new ContainerInput(new ByteArrayInputStream(bytes.toByteArray())).readAllBytes();
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        InputStream in = new ByteArrayInputStream(input);
        try {
            switch (System.getProperty("reader")) {
                case "conf" -> play(ConfFile.read("file", in, note -> {}));
                case "pomdp" -> play(Environments.readPomdp("file", in, input.length % 2 == 1, note -> {}));
                case "history" -> score(SPEC, in);
                case "episodic-history" -> score(SPEC.withEpisodes(), in);
                case "log" -> learn(input);
                case "text" -> serve(SPEC, new TextProtocol(SPEC), input);
                case "episodic-text" -> serve(SPEC.withEpisodes(), new TextProtocol(SPEC.withEpisodes()), input);
                case "bits" -> serve(SPEC, new BitsProtocol(SPEC, false), input);
                case "json" -> JsonFuzzing.check(input);
                case "fields-snapshot", "auto-snapshot" -> loadAgent(input);
                case "policy" -> AutoFuzzing.checkPolicy(contained(Container.POLICY, input));
                default -> load(input);
            }
        } catch (BadInputException clean) {
            assertThat(clean.getMessage()).doesNotContain("java.lang");
        }
    }

    private static void play(RunPlan plan) {
        World world = plan.blueprint().create(1);
        for (int cycle = 0; cycle < 20; cycle++) {
            if (world.ending() != Ending.NONE) {
                world.beginEpisode();
            }
            world.step(cycle % world.spec().actions());
            world.spec().check(0, world.observation(), world.reward());
        }
    }

    private static void score(Spec spec, InputStream in) {
        Agent agent = Agent.builder(spec).depth(2).simulations(1).build();
        new HistoryCsv("file", spec).read(in, cycle -> {
            cycle.firstObservation().ifPresent(agent::beginEpisode);
            agent.record(cycle.action(), cycle.observation(), cycle.reward(), cycle.ending());
        });
    }

    /** What passes the check must be learnt, to the last row. */
    private static void learn(byte[] input) {
        ServiceLog log = new ServiceLog("file", () -> new ByteArrayInputStream(input), Choices.NONE, () -> {});
        new LogView(log).printLayout(new PrintWriter(Writer.nullWriter()));
        log.check(() -> {});
        Spec spec = log.layout().spec();
        if (spec.actions() * spec.fields().size() < 200) { // Larger agents are slow to build.
            try (Agent agent = Agent.builder(spec).preset(Settings::auto).build()) {
                assertThatNoException().isThrownBy(() -> log.teach(agent, () -> {}));
                assertThat(agent.age()).isEqualTo(log.rows());
            }
        }
    }

    private static void serve(Spec served, Protocol protocol, byte[] input) throws IOException {
        // Those two commands would reach for files of the fuzzer's naming.
        String letters =
                new String(input, StandardCharsets.ISO_8859_1).replace("\0", "").toLowerCase(Locale.ROOT);
        if (letters.contains("save") || letters.contains("load")) {
            return;
        }
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Console console = new Console(new ByteArrayInputStream(input), nowhere, nowhere, false);
        AgentSource source = new AgentSource() {
            @Override
            public Agent renew(Agent old) {
                return Agent.builder(served)
                        .depth(2)
                        .simulations(2)
                        .searchMemory(999)
                        .build();
            }

            @Override
            public Agent load(Path file, Spec spec) {
                throw new AssertionError(file);
            }
        };
        try (Dialogue dialogue = new Dialogue(
                console,
                protocol,
                source,
                new DialogueOptions(1000, 0, 1000, 0, null, null),
                new FileLocks(),
                source.renew(null))) {
            dialogue.run();
        }
    }

    /** Wraps the input in right checksums, so that it gets past them to the parser. */
    private static InputStream contained(int kind, byte[] payload) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ContainerOutput container = new ContainerOutput(bytes, kind);
        container.write(payload);
        container.finish();
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    private static void loadAgent(byte[] payload) {
        try (Agent agent = Agent.load(contained(Container.AGENT, payload))) {
            assertThat(agent.spec().toString()).contains("actions");
        } catch (IOException clean) {
            assertThat(clean).hasMessageContaining("snapshot");
        }
    }

    private static void load(byte[] payload) {
        try (Run run = RunSnapshot.read(contained(Container.RUN, payload))) {
            assertThat(run.world().render()).isNotEmpty();
        } catch (IOException clean) {
            assertThat(clean).hasMessageContaining("snapshot");
        }
    }
}
