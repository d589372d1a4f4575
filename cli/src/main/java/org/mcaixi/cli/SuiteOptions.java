package org.mcaixi.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Environments;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.suite.SuitePart;
import org.mcaixi.experiments.suite.SuiteStudy;
import picocli.CommandLine.Option;

/** The options of {@code experiment} that only the suite takes. */
@HelpSection.In(HelpSection.STUDIES)
final class SuiteOptions {
    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PART",
            description = "With suite: run only auto, tuned, paper, q-learning, rule, online, simulations or ablation.")
    private List<String> parts = List.of();

    @Option(
            names = "--samples",
            paramLabel = "DIR",
            description = "With suite: add eight well-known .pomdp files from here.")
    private @Nullable Path samples;

    boolean isGiven() {
        return !parts.isEmpty() || samples != null;
    }

    List<Job> jobs(int scale, boolean quick) {
        return SuiteStudy.jobs(samples == null ? List.of() : read(samples), scale, quick);
    }

    /** Each is known by its bare name, so that results do not depend on where the folder is. */
    private static List<Blueprint> read(Path folder) {
        return SuiteStudy.sampleNames().stream()
                .map(name -> Blueprint.define(
                        name,
                        Environments.plan(folder.resolve(name + ".pomdp").toString(), note -> {})
                                .blueprint()
                                .definition()))
                .toList();
    }

    /** The jobs to run now. */
    Predicate<Job> part(List<Job> jobs, GridOptions grid) {
        try {
            return SuitePart.of(jobs, grid.environments(), parts, grid.seedsOr(Integer.MAX_VALUE));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    /** The command for the whole suite, since the last one typed may have run only a part of what a folder holds. */
    String wholeCommand(int scale, boolean quick) {
        return "aixi experiment suite" + (samples == null ? "" : " --samples DIR") + (quick ? " --quick" : "")
                + (scale == 1 ? "" : " --scale " + scale);
    }
}
