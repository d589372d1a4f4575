package org.mcaixi.bench.workload;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Settings;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.envs.Task;
import org.mcaixi.envs.World;

/** An {@code auto} agent with no option set, at play in a task. */
final class Life {
    private final World world;
    private final Agent agent;
    private double earned;
    private long episodes;

    private Life(World world, Agent agent) {
        this.world = world;
        this.agent = agent;
    }

    static Life begin(Task task, long seed) {
        World world = task.create(seed);
        Agent agent = Agent.builder(world.spec())
                .settings(Settings.defaults().auto())
                .seed(seed)
                .build();
        if (world.spec().hasEpisodes()) {
            agent.beginEpisode(world.observation());
        }
        return new Life(world, agent);
    }

    static Life load(Task task, Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            World world = task.create(0);
            world.restore(in);
            return new Life(world, Agent.load(in));
        }
    }

    /** The file appears whole or not at all, since other runs may share its folder. */
    void save(Path file) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "draft", null);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            world.save(out);
            agent.save(out);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    Agent agent() {
        return agent;
    }

    /** Ends its learning and its exploring. */
    Life freeze() {
        agent.setFrozen(true);
        agent.setExploring(false);
        return this;
    }

    Life live(long cycles) {
        for (long cycle = 0; cycle < cycles; cycle++) {
            world.step(agent.act());
            agent.observe(world.observation(), world.reward(), world.ending());
            earned += world.reward();
            if (world.ending() != Ending.NONE) {
                episodes++;
                world.beginEpisode();
                agent.beginEpisode(world.observation());
            }
        }
        return this;
    }

    /** Lives on, and returns the mean cost of those cycles, with the world's steps. */
    Cost time(int cycles) {
        Meter meter = new Meter(Jvm::threadNanos);
        meter.start();
        live(cycles);
        meter.stop();
        return meter.per(cycles);
    }

    /** The {@linkplain Task score} of a life that was not loaded. */
    double score() {
        return earned / (world.spec().hasEpisodes() ? Math.max(1, episodes) : agent.age());
    }
}
