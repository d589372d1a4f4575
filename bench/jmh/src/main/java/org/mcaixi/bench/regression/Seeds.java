package org.mcaixi.bench.regression;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mcaixi.bench.workload.ChildProcess;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.bench.workload.Operation;

/**
 * The forks of {@link Measure#REWARD}, each of which is the next seed. What an agent earns owes nothing to the JIT or
 * to the clock, so one pair of JVMs serves for all of them, and the two play at once.
 */
final class Seeds implements StoppingRule.Forks {
    private final List<String> tasks;
    private final ChildProcess before;
    private final ChildProcess now;

    Seeds(Sides sides, Build other, List<String> tasks) throws IOException {
        this.tasks = tasks;
        this.before =
                sides.jvm(Operation.REGRET, new Sides.Job(other, tasks, 1)).child();
        this.now = sides.jvm(Operation.REGRET, new Sides.Job(sides.now(), tasks, 1))
                .child();
    }

    @Override
    public Map<String, Sample> run(int fork) throws IOException {
        for (String task : tasks) {
            before.tell(task);
            now.tell(task);
        }
        Map<String, Sample> samples = new HashMap<>();
        for (String task : tasks) {
            samples.put(task, new Sample(regret(before, task), regret(now, task), 0));
        }
        return samples;
    }

    private static double regret(ChildProcess build, String task) throws IOException {
        return Cost.parse(build.answerTo(task)).nanos();
    }

    @Override
    public void close() {
        before.close();
        now.close();
    }
}
