package org.mcaixi.bench.regression;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.mcaixi.bench.workload.ChildProcess;
import org.mcaixi.bench.workload.Contestant.Cost;

/** Today's driver of Taxi, on one build's Python package. Nothing is installed. */
final class PythonSide implements Side {
    /** This many slices learn the task, and as many are timed. */
    static final int SLICES = 10;

    private static final String PYTHON = "python3";
    private static final String DRIVER = "python/benchmarks/taxi_step.py";
    private static final int SLICE_STEPS = 5_000;
    private static final int QUICK_SLICE_STEPS = 160;

    private final ChildProcess child;
    private final int steps;

    /** @param home an empty folder, where the driver will find the package beside it */
    PythonSide(Build build, Build now, Path home, boolean quick) throws IOException {
        build.launch(home, "--help"); // Builds the jar if it is stale.
        Sides.copyFiles(build.file("python/src/mcaixi"), home.resolve("mcaixi"));
        Files.copy(build.file(Revisions.JAR), home.resolve("mcaixi/aixi.jar"), StandardCopyOption.REPLACE_EXISTING);
        Path driver = Files.copy(now.file(DRIVER), home.resolve("driver.py"));
        boolean hasVectors = runs(home, "import mcaixi; mcaixi.Agent.predict"); // The two came together.
        this.steps = quick ? QUICK_SLICE_STEPS : SLICE_STEPS;
        this.child = new ChildProcess(
                "the Python package of " + build.name(),
                List.of(PYTHON, driver.toString(), "--envs", hasVectors ? "16" : "1"));
    }

    static boolean isPossible() {
        return runs(Path.of("."), "import gymnasium, tqdm");
    }

    private static boolean runs(Path folder, String code) {
        try {
            Commands.run(folder, List.of(PYTHON, "-c", code), code);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public Cost slice(String environment) throws IOException {
        return new Cost(Double.parseDouble(child.ask(Integer.toString(steps))), 0);
    }

    @Override
    public void close() {
        child.close();
    }
}
