package org.mcaixi.bench.workload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Spec;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.World;

/**
 * Another program, which speaks the {@code bits} protocol and takes the flags of the authors' agent. Its clock starts
 * once it has answered {@code :age}, so start-up and loading are left out, and the time that such an answer takes to
 * cross the pipes is taken off each of its cycles.
 */
public final class Peer implements Contestant {
    private static final int DECISIONS_PER_ROUND = 5;
    private static final int PINGS = 1000;

    private final List<String> program;
    private final Domain domain;
    private final TemporaryFolder folder = TemporaryFolder.create();
    private @Nullable Match greedy;

    public Peer(List<String> program, Domain domain) throws IOException {
        this.program = program;
        this.domain = domain;
    }

    @Override
    public Cost round(Work work) throws IOException {
        if (work == Work.UPDATE) {
            try (Match random = new Match(domain.create(Workload.SEED), "--controller", "random")) {
                return new Cost(random.play(Workload.YOUNG), Double.NaN);
            }
        }
        if (greedy == null) {
            greedy = startGreedy();
        }
        return new Cost(greedy.play(DECISIONS_PER_ROUND) / Workload.SIMULATIONS, Double.NaN);
    }

    private Match startGreedy() throws IOException {
        World world = domain.create(Workload.SEED);
        String saved = folder.path().resolve("agent").toString();
        try (Match random = new Match(world, "--controller", "random", "--agent-save", saved)) {
            random.play(Workload.YOUNG);
            random.child.tell(":quit");
            random.child.awaitEnd();
        }
        Match match = new Match(world, "--mc-simulations", "" + Workload.SIMULATIONS, "--agent-load", saved);
        match.play(1);
        return match;
    }

    @Override
    public void close() throws IOException {
        if (greedy != null) {
            greedy.close();
        }
        folder.close();
    }

    /** One process of the program, playing a world. */
    private final class Match implements AutoCloseable {
        final ChildProcess child;
        private final World world;

        Match(World world, String... flags) throws IOException {
            Spec spec = world.spec();
            List<String> command = new ArrayList<>(program);
            Stream.of(
                            "--agent-actions",
                            spec.actions(),
                            "--observation-bits",
                            spec.observationBits(),
                            "--reward-bits",
                            spec.rewardBits(),
                            "--ct-depth",
                            domain.settings().depth(),
                            "--agent-horizon",
                            domain.settings().horizon(),
                            "--binary-io")
                    .forEach(word -> command.add(word.toString()));
            command.addAll(List.of(flags));
            this.world = world;
            this.child = new ChildProcess(program.get(0), command);
        }

        /** Plays some cycles, and returns the program's mean nanoseconds for one. */
        double play(int cycles) throws IOException {
            double pipes = ping();
            long nanos = 0;
            for (int cycle = 0; cycle < cycles; cycle++) {
                String percept = percept();
                long start = System.nanoTime();
                String action = child.ask(percept);
                nanos += System.nanoTime() - start;
                if (!action.matches("[01]{1,20}")
                        || Integer.parseInt(action, 2) >= world.spec().actions()) {
                    throw new IOException(
                            program.get(0) + " must answer with the bits of an action, but said '" + action + "'");
                }
                world.step(Integer.parseInt(action, 2));
            }
            return Math.max(1, (double) nanos / cycles - pipes);
        }

        /** The median, since one stall would make a mean outweigh a whole cycle of a small domain. */
        private double ping() throws IOException {
            double[] nanos = new double[PINGS];
            for (int ping = 0; ping < PINGS; ping++) {
                long start = System.nanoTime();
                child.ask(":age");
                nanos[ping] = (double) (System.nanoTime() - start);
            }
            return Rounds.median(Arrays.stream(nanos));
        }

        private String percept() {
            Spec spec = world.spec();
            long bits = world.observation() << spec.rewardBits() | (long) (world.reward() - spec.minReward());
            return Long.toBinaryString(1L << (spec.observationBits() + spec.rewardBits()) | bits)
                    .substring(1);
        }

        @Override
        public void close() {
            child.close();
        }
    }
}
