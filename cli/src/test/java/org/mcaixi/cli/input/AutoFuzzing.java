package org.mcaixi.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Policy;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.io.ContainerInput;

/** The first inputs for the readers of auto's snapshots and policies, and what must hold of a policy that opens. */
final class AutoFuzzing {
    /** One for each kind of champion. */
    private static final Path POLICIES = Path.of("engine/src/test/resources/policies/v3");

    private AutoFuzzing() {}

    static void seed(String reader, Path corpus) throws IOException {
        if (reader.equals("auto-snapshot")) {
            Files.write(corpus.resolve("seed"), payload(snapshot()));
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(POLICIES, "*.policy")) {
            for (Path file : files) {
                Files.write(corpus.resolve(file.getFileName()), payload(Files.readAllBytes(file)));
            }
        }
    }

    private static byte[] payload(byte[] container) throws IOException {
        return new ContainerInput(new ByteArrayInputStream(container)).readAllBytes();
    }

    private static byte[] snapshot() throws IOException {
        Spec spec = Spec.ofFields(2, List.of(Field.discrete("a", 3), Field.real("b")));
        Agent agent = Agent.builder(spec.withEpisodes()).preset(Settings::auto).build();
        for (Actor actor : List.of(agent.newActor(), agent.newActor())) {
            actor.beginEpisode(new double[] {2, 0.5});
            for (int cycle = 0; cycle < 10; cycle++) {
                actor.suggest(cycle % 2);
                actor.observe(new double[] {cycle % 3, -cycle}, actor.act(), Ending.NONE);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        agent.save(bytes);
        return bytes.toByteArray();
    }

    /** A policy that opens plays only what is on offer, and can be saved again. */
    static void checkPolicy(InputStream file) throws IOException {
        Policy policy;
        try {
            policy = Policy.load(file);
        } catch (IOException clean) {
            assertThat(clean).hasMessageMatching("(?s).*(snapshot|policy).*");
            return;
        }
        Spec spec = policy.spec();
        Actor actor = policy.newActor();
        boolean[] offered = new boolean[spec.actions()];
        double[] fields = new double[spec.fields().size()];
        for (int cycle = 0; cycle < 8; cycle++) {
            if (!actor.isInEpisode() && spec.hasFields()) {
                actor.beginEpisode(fields);
            } else if (!actor.isInEpisode()) {
                actor.beginEpisode(0);
            }
            offered[cycle % offered.length] = true;
            actor.offer(offered);
            if (cycle % 2 == 1) {
                actor.suggest(0);
            }
            assertThat(offered[actor.act()]).isTrue();
            if (spec.hasFields()) {
                actor.observe(fields, cycle, Ending.NONE);
            } else {
                actor.observe(0, spec.minReward());
            }
        }
        policy.save(OutputStream.nullOutputStream());
    }
}
