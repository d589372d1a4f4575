package org.mcaixi.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.envs.Task;

class LifeTest {
    /** Or a mature agent that is timed would not be the one that a long run has. */
    @Test
    void anAgedLifeGoesOnAsIfItHadNeverStopped(@TempDir Path folder) throws IOException {
        Trial trial = new Trial(Operation.FROZEN_CYCLE, List.of("frozen-lake"), 3, true, folder);
        Nursery.main(trial.arguments().toArray(String[]::new));

        Life.load(Task.FROZEN_LAKE, trial.agent(Task.FROZEN_LAKE)).live(300).save(folder.resolve("resumed"));
        Life.begin(Task.FROZEN_LAKE, 3).live(trial.age(Task.FROZEN_LAKE) + 300).save(folder.resolve("unbroken"));

        assertThat(folder.resolve("resumed")).hasSameBinaryContentAs(folder.resolve("unbroken"));
    }
}
