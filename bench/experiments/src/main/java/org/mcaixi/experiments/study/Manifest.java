package org.mcaixi.experiments.study;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.settings.Preset;

/**
 * The text of {@code study.txt}, which says what study a folder holds: a line for each job. Settings that have their
 * environment's default are left out, so that a release with more settings reads an earlier folder as the same study.
 */
final class Manifest {
    private Manifest() {}

    static String of(List<Job> jobs) {
        Map<Blueprint, String> digests = new HashMap<>();
        StringBuilder text = new StringBuilder("aixi study, format 1\n");
        for (Job job : jobs) {
            Blueprint blueprint = job.plan().blueprint();
            Map<String, Object> settings = new TreeMap<>(job.plan().asMap());
            settings.entrySet().removeAll(defaults(blueprint).entrySet());
            String evaluations = job.evaluations().stream()
                    .map(evaluation -> evaluation.age()
                            + (evaluation.changes().isEmpty()
                                    ? ""
                                    : evaluation.changes().toString()))
                    .collect(Collectors.joining(" "));
            text.append(job.number() + " " + digests.computeIfAbsent(blueprint, Manifest::identity) + " " + settings
                    + " at " + evaluations + "\n");
        }
        return text.toString();
    }

    /** Under the paper's preset, even for a task: it never changes, so a change to auto shows in auto's jobs alone. */
    private static Map<String, Object> defaults(Blueprint blueprint) {
        return RunPlan.of(blueprint).with(RunSettings.PRESET, Preset.PAPER).asMap();
    }

    /** Whether two manifests have the same format, and say the same of some jobs. */
    static boolean agreeOn(List<Job> jobs, String one, String other) {
        List<String> first = one.lines().toList();
        List<String> second = other.lines().toList();
        return IntStream.concat(IntStream.of(0), jobs.stream().mapToInt(job -> job.number() + 1))
                .allMatch(line -> line < Math.min(first.size(), second.size())
                        && first.get(line).equals(second.get(line)));
    }

    /** A file is known by what it says, not by where it is. */
    private static String identity(Blueprint blueprint) {
        String domain = blueprint.definition().get(Blueprint.DOMAIN);
        if (domain != null && blueprint.definition().size() == 1) {
            return domain;
        }
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256")
                    .digest(blueprint.definition().toString().getBytes(StandardCharsets.UTF_8));
            return "file:" + HexFormat.of().formatHex(digest, 0, 12);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
