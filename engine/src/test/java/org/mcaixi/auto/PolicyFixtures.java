package org.mcaixi.auto;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Policy;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.auto.frozen.PolicyCodec;
import org.mcaixi.auto.turns.Member;
import org.mcaixi.random.SplitMix;

/**
 * Writes a policy of each kind into a folder, with a fingerprint of how it plays, for {@code PolicyFileTest}. Run it
 * from the project's root whenever an unreleased format changes. A released version's files are never written again.
 */
public final class PolicyFixtures {
    private static final Path VETERAN = Path.of("cli/src/test/resources/snapshots/v2/auto.aixi");

    private PolicyFixtures() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        List<Path> files = new ArrayList<>();
        for (Drill.Shape shape : Drill.Shape.values()) {
            AutoAgent agent = Drill.taught(shape, 3000);
            for (Member member : List.of(Member.LONG, Member.SHORT, Member.HIDDEN, Member.RECENT, Member.RANDOM)) {
                agent.appoint(member);
                Path file = folder.resolve((shape + "-" + member).toLowerCase(Locale.ROOT) + ".policy");
                try (OutputStream out = Files.newOutputStream(file)) {
                    PolicyCodec.write(agent.policy(1, 1), out);
                }
                files.add(file);
            }
        }
        files.add(folder.resolve("inherited.policy"));
        Agent.load(VETERAN).policy().save(folder.resolve("inherited.policy"));
        files.add(folder.resolve("imitation.policy"));
        imitator(Policy.load(folder.resolve("fields-long.policy")).spec())
                .policy()
                .save(folder.resolve("imitation.policy"));

        List<String> rows = new ArrayList<>(List.of("file\tfingerprint"));
        for (Path file : files) {
            rows.add(file.getFileName() + "\t" + fingerprint(Policy.load(file)));
        }
        Files.write(folder.resolve("expected.tsv"), rows);
    }

    /** Taught by a rule that reacts to the real field. */
    private static Agent imitator(Spec spec) {
        Agent agent = Agent.builder(spec).preset(Settings::auto).build();
        SplitMix random = new SplitMix(1);
        double[] seen = fields(random);
        for (int cycle = 0; cycle < 3000; cycle++) {
            if (!agent.isInEpisode()) {
                agent.beginEpisode(seen);
            }
            int action = seen[1] > 0.5 ? 1 : 0;
            seen = fields(random);
            agent.record(action, seen, random.nextInt(2), Ending.NONE);
        }
        agent.settle();
        if (!agent.stats().champion().equals("imitation")) {
            throw new AssertionError("the rule is not imitated");
        }
        return agent;
    }

    /** A hash of its actions and their values in a fixed history. */
    static long fingerprint(Policy policy) {
        Spec spec = policy.spec();
        Actor actor = policy.newActor(1);
        SplitMix random = new SplitMix(1);
        long hash = 0;
        for (int cycle = 0; cycle < 2000; cycle++) {
            if (!actor.isInEpisode() && spec.hasFields()) {
                actor.beginEpisode(fields(random));
            } else if (!actor.isInEpisode()) {
                actor.beginEpisode(bits(spec, random));
            }
            hash = SplitMix.at(hash, actor.act());
            for (int action = 0; action < spec.actions(); action++) {
                hash = SplitMix.at(hash, Float.floatToIntBits((float) actor.actionValue(action)));
            }
            Ending ending = spec.hasEpisodes() && random.chance(0.1) ? Ending.TERMINATED : Ending.NONE;
            if (spec.hasFields()) {
                actor.observe(fields(random), random.nextInt(5) - 1, ending);
            } else {
                actor.observe(bits(spec, random), random.chance(0.5) ? spec.minReward() : spec.maxReward(), ending);
            }
        }
        return hash;
    }

    private static double[] fields(SplitMix random) {
        return new double[] {random.nextInt(4), 4 * random.nextDouble() - 2};
    }

    private static long bits(Spec spec, SplitMix random) {
        return random.nextInt(1 << spec.observationBits());
    }
}
