package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Policy;
import org.mcaixi.envs.Task;
import org.mcaixi.envs.World;

class TaxiPolicyTest {
    private static final int EPISODES = 2000;

    @Tag("long")
    @Test
    void itIsSmallOnDiskAndEarnsTheOptimum(@TempDir Path folder) throws IOException {
        Path run = folder.resolve("taxi.aixi");
        Path file = folder.resolve("taxi.policy");
        Invocation.of("run taxi --eval-cycles 0 --json --save {}", run).json();
        Agent.load(run).policy().save(file);

        Actor actor = Policy.load(file).newActor();
        World world = Task.TAXI.create(1);
        double total = 0;
        for (int episode = 0; episode < EPISODES; episode++) {
            world.beginEpisode();
            actor.beginEpisode(world.observation());
            while (actor.isInEpisode()) {
                world.step(actor.act());
                actor.observe(world.observation(), world.reward(), world.ending());
                total += world.reward();
            }
        }
        assertThat(Files.size(file)).isLessThan(256 << 10);
        assertThat(total / EPISODES).isGreaterThan(Task.TAXI.optimum() - 0.3);
    }
}
