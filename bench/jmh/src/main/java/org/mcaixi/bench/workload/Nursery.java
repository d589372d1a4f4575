package org.mcaixi.bench.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.mcaixi.envs.Task;

/**
 * The program that ages and saves those agents of a {@link Trial} that are missing, on every core. Ageing is most of
 * what such a trial costs, and a build and a seed always give the same agent. It has a JVM to itself, so that the timed
 * one is in the same state whether or not there was anything to do.
 */
public final class Nursery {
    private Nursery() {}

    public static void main(String[] arguments) throws IOException {
        Trial trial = Trial.parse(arguments);
        Files.createDirectories(trial.agents());
        trial.environments().parallelStream()
                .map(id -> Task.named(id).orElseThrow())
                .filter(task -> !Files.exists(trial.agent(task)))
                .forEach(task -> raise(task, trial));
    }

    private static void raise(Task task, Trial trial) {
        try {
            Life.begin(task, trial.seed()).live(trial.age(task)).save(trial.agent(task));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
