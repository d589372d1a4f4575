package org.mcaixi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

class MemoryTest {
    private static final long SMALL = 450 << 10;
    private static final long LARGE = 8 << 20;

    private static AgentBuilder deep() {
        return Plays.builder(Plays.SETTINGS.with("depth", "60").with("simulations", "2"));
    }

    private static Agent load(AgentBuilder builder, Agent saved) throws IOException {
        return builder.load(new ByteArrayInputStream(Plays.snapshot(saved)));
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTERIOR", "JOURNAL"})
    void aFullAgentGrowsAgainWithALargerBudgetAndIsStillSavedWhole(SimulatorKind simulator) throws IOException {
        Agent full = Plays.taught(deep().simulator(simulator).memory(SMALL), 3000);
        assertThat(load(deep(), full).isFull()).isTrue();

        Agent grown = load(deep().memory(LARGE), full);
        assertThat(grown.settings().memory()).isEqualTo(LARGE);
        assertThat(grown.logProbability()).isEqualTo(full.logProbability());
        assertThat(grown.isFull()).isFalse();
        double logProbability = grown.logProbability();
        SplitMix random = new SplitMix(3);
        for (int cycle = 0; cycle < 2000; cycle++) {
            int action = grown.act();
            int observation = random.nextInt(4);
            logProbability += Math.log(grown.probability(action, observation, 1));
            grown.observe(observation, 1);
        }
        assertThat(grown.nodes()).isGreaterThan(full.nodes() + 2000);
        assertThat(grown.logProbability()).isCloseTo(logProbability, withinPercentage(1e-9));

        for (Agent other : List.of(load(deep(), grown), load(deep(), grown.copy()))) {
            Agent original = grown.copy();
            assertThat(new Plays(2).play(other, 200)).isEqualTo(new Plays(2).play(original, 200));
            assertThat(Plays.snapshot(other)).isEqualTo(Plays.snapshot(original));
        }
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"cts", "tuned", "auto"})
    void anAgentThatForgetsGrowsAgainWithALargerBudget(String kind) throws IOException {
        AgentBuilder builder = switch (kind) {
            case "cts" -> deep().model(ModelKind.CTS);
            case "tuned" -> deep().preset(Settings::tuned);
            default -> deep().preset(Settings::auto);
        };
        Agent full = builder.memory(1 << 20).build();
        SplitMix random = new SplitMix(1);
        while (!full.isFull()) {
            full.record(random.nextInt(3), random.nextInt(4), random.nextInt(3) - 1);
        }
        Agent grown = load(builder.memory(8 * LARGE), full);
        for (long cycle = 0; cycle < 4 * full.age(); cycle++) {
            grown.record(random.nextInt(3), random.nextInt(4), random.nextInt(3) - 1);
        }
        assertThat(grown.isFull()).isFalse();
        assertThat(grown.bytes()).isGreaterThan(1 << 20);
    }

    @Test
    void aBudgetCanBeLiftedButNotLoweredBelowTheModel(@TempDir Path folder) throws IOException {
        Agent agent = Plays.taught(deep().memory(LARGE).reserve(true), 3000);
        assertThat(load(deep().memory(0), agent).settings().memory()).isZero();
        assertThatIOException()
                .isThrownBy(() -> load(deep().memory(SMALL), agent))
                .withMessageContaining("raise its memory");
        agent.save(folder.resolve("agent.aixi"));
        assertThat(Agent.load(folder.resolve("agent.aixi"), 2 * LARGE).settings())
                .isEqualTo(agent.settings().with("memory", Long.toString(2 * LARGE)));
    }

    @Test
    void aPresetKeepsTheBudgetAndGivesWayToLaterCalls() {
        Settings chosen = deep().memory(LARGE)
                .preset(Settings::tuned)
                .epsilon(0.25)
                .build()
                .settings();
        assertThat(chosen)
                .isEqualTo(deep().memory(LARGE).build().settings().tuned().with("epsilon", "0.25"));
        assertThat(chosen.memory()).isEqualTo(LARGE);
    }

    /** Noise fills the trees, so with one bit this is as large as such an agent's nodes get. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "false,1,10000,0,128",
        "false,1,10000,67108864,128",
        "false,8,100,0,128",
        "true,1,1000,0,256",
        "true,8,100,0,256",
        "true,1,10000,200000,256"
    })
    void aTinyAgentHoldsLittle(boolean auto, int observationBits, int cycles, long budget, int kibibytes) {
        int count = 50;
        long before = liveBytes();
        List<Agent> agents = Stream.generate(() -> Agent.builder(Spec.of(2, observationBits, 0, 1))
                        .preset(auto ? Settings::auto : settings -> settings)
                        .depth(8)
                        .simulations(50)
                        .memory(budget)
                        .build())
                .limit(count)
                .toList();
        SplitMix random = new SplitMix(1);
        for (Agent agent : agents) {
            IntStream.range(0, cycles)
                    .forEach(cycle ->
                            agent.record(random.nextInt(2), random.nextInt(1 << observationBits), random.nextInt(2)));
            agent.act();
        }
        assertThat((liveBytes() - before) / count).isLessThanOrEqualTo(kibibytes << 10);
        Reference.reachabilityFence(agents);
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    @Test
    void reservingMemoryChangesNoAction() {
        AgentBuilder builder =
                Agent.builder(Spec.of(3, 8, -1, 1)).simulations(10).epsilon(0.5).memory(LARGE);
        Agent growing = builder.build();
        Agent reserved = builder.reserve(true).build();
        assertThat(new Plays(1).play(growing, 3000)).isEqualTo(new Plays(1).play(reserved, 3000));
        assertThat(growing.bytes()).isGreaterThan(512 << 10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSearchTreeThatGrowsFindsWhatOneAllocatedAtOnceDoes(boolean reuse) {
        AgentBuilder builder = Plays.builder().epsilon(0).horizon(6).reuse(reuse);
        Agent growing = Plays.taught(builder, 50);
        Agent whole = Plays.taught(builder.searchMemory(1 << 20), 50);
        for (int simulations : new int[] {300, 30_000, 30_000}) {
            growing.search(simulations);
            whole.search(simulations);
            assertThat(growing.actionValue(growing.actNow())).isEqualTo(whole.actionValue(whole.actNow()));
            growing.observe(1, 1);
            whole.observe(1, 1);
        }
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"Serial,paper", "G1,paper", "Parallel,paper", "G1,tuned", "Serial,cts"})
    void anAgentOutlivesASpikeInItsHostsHeap(String collector, String kind, @TempDir Path folder)
            throws IOException, InterruptedException {
        Process host = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx96m",
                        "-XX:+Use" + collector + "GC",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path")
                                + File.pathSeparator
                                + System.getProperty("jdk.module.path", ""),
                        SpikingHost.class.getName(),
                        kind,
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(host.getInputStream().readAllBytes(), UTF_8).lines())
                .containsExactly(
                        "full in the spike: true",
                        "grew after it: true",
                        "saved whole: true",
                        "grew from a snapshot of the spike: true");
        assertThat(host.waitFor()).isZero();
    }
}
