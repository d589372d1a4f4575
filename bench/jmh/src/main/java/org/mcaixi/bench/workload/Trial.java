package org.mcaixi.bench.workload;

import java.nio.file.Path;
import java.util.List;
import org.mcaixi.envs.Task;

/**
 * What one build's JVM is asked to do in a comparison of two.
 *
 * @param environments the names of domains or of tasks, whichever the operation takes
 * @param quick whether lives are cut short, only to show that the check runs
 * @param agents the folder of that build's aged agents
 */
public record Trial(Operation operation, List<String> environments, long seed, boolean quick, Path agents) {
    private static final int QUICK_SHARE = 100;

    public List<String> arguments() {
        return List.of(
                operation.name(),
                String.join(",", environments),
                Long.toString(seed),
                Boolean.toString(quick),
                agents.toString());
    }

    static Trial parse(String[] arguments) {
        return new Trial(
                Operation.valueOf(arguments[0]),
                List.of(arguments[1].split(",", -1)),
                Long.parseLong(arguments[2]),
                Boolean.parseBoolean(arguments[3]),
                Path.of(arguments[4]));
    }

    /** That many, unless it is quick. */
    int cycles(long inFull) {
        return (int) (quick ? inFull / QUICK_SHARE : inFull);
    }

    /** Where the {@link Nursery} leaves the agent that the operation starts from. */
    Path agent(Task task) {
        return agents.resolve(task.id() + "-" + seed + "-" + age(task) + ".life");
    }

    int age(Task task) {
        return cycles(operation.age(task));
    }
}
