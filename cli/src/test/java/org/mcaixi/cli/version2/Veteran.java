package org.mcaixi.cli.version2;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.mcaixi.Agent;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;

/** A mature auto agent that release 0.2.0 saved, and its files, which {@link VeteranRecorder} describes. */
enum Veteran {
    /** It has solved a table. */
    TABLE(() -> Host.of(Task.CLIFF_WALKING.create(1))),
    /** It has solved a task that needs memory. */
    MEMORY(() -> Host.of(Task.T_MAZE.create(1))),
    /** It has solved a task without episodes, where it acted before its first percept. */
    ENDLESS(() -> Host.of(Domain.CHEESE_MAZE.create(1))),
    /** It has filled a small budget many times over. */
    FORGETTING(() -> Host.of(Domain.BIASED_RPS.create(1))),
    /** Its next trees are half grown, and its observation takes several symbols. */
    REBUILDING(() -> Host.of(Task.CATCH.create(1))),
    /** It has fields and masks, was frozen for a while, and was saved frozen. */
    FIELDS(() -> new Kiln(1)),
    /** Python taught it Gymnasium's FrozenLake-v1, whose rules the host shares. Its actions then are not on record. */
    PYTHON(() -> Host.withOneField(Task.FROZEN_LAKE.create(1)));

    static final Path FOLDER = Path.of("src/test/resources/snapshots/v2-auto");

    /**
     * One cycle of the loaded, frozen agent that does not explore.
     *
     * @param action what it played after its search
     * @param values before the search; minus infinity for a masked action
     */
    record Decision(int action, List<Double> values) {
        boolean isBest(int candidate) {
            return values.stream().allMatch(value -> value <= values.get(candidate));
        }
    }

    /** The loaded agent's state, and what it earns frozen. */
    record Facts(long age, double logProbability, Score score) {}

    private final Supplier<Host> hosts;

    Veteran(Supplier<Host> hosts) {
        this.hosts = hosts;
    }

    Path file(String extension) {
        return FOLDER.resolve(name().toLowerCase(Locale.ROOT) + "." + extension);
    }

    boolean wasFrozenAt(int age) {
        return this == FIELDS && age % 1000 >= 993;
    }

    Agent loadFrozen() throws IOException {
        Agent agent = Agent.load(file("aixi"));
        agent.setFrozen(true);
        agent.setExploring(false);
        return agent;
    }

    Host hostAtBirth() {
        return hosts.get();
    }

    Host hostAtSave() throws IOException {
        Host host = hostAtBirth();
        for (int action : life()) {
            host.beginIfDue();
            host.step(action);
        }
        return host;
    }

    int[] life() throws IOException {
        return this == PYTHON
                ? new int[0]
                : String.join("", Files.readAllLines(file("life")))
                        .chars()
                        .map(digit -> digit - '0')
                        .toArray();
    }

    List<Decision> trace() throws IOException {
        return rows("trace.tsv").stream()
                .map(row -> new Decision(row.get(0).intValue(), row.subList(1, row.size())))
                .toList();
    }

    Facts facts() throws IOException {
        List<Double> row = rows("facts.tsv").get(0);
        return new Facts(row.get(0).longValue(), row.get(1), new Score(row.get(2), row.get(3)));
    }

    private List<List<Double>> rows(String extension) throws IOException {
        return Files.readAllLines(file(extension)).stream()
                .skip(1)
                .map(line ->
                        Arrays.stream(line.split("\t")).map(Double::valueOf).toList())
                .toList();
    }
}
