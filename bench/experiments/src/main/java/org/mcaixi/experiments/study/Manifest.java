package org.mcaixi.experiments.study;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private static final String AUTO = RunSettings.PRESET.name() + "=" + Preset.AUTO.id();
    private static final Pattern JOB = Pattern.compile("\\d+ \\S+ \\{([^}]*)} at (\\d.*)");
    private static final Pattern EVALUATION = Pattern.compile("(\\d+)(?:\\{([^}]*)})?");
    private static final Pattern SETTING = Pattern.compile("(\\w+)=([^,]*)");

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

    /** Whether two manifests have the same format, and differ only in jobs of the auto preset. */
    static boolean differOnlyInAuto(String one, String other) {
        return withoutAuto(one).equals(withoutAuto(other));
    }

    private static List<String> withoutAuto(String manifest) {
        return manifest.lines().filter(line -> !line.contains(AUTO)).toList();
    }

    /**
     * The job of a line, which does not say enough to build its environment, nor name its variant.
     *
     * @param like a job that has those
     * @throws IllegalArgumentException if the line describes no job
     */
    static Job parse(int number, String line, Job like) {
        Matcher job = JOB.matcher(line);
        if (!job.matches()) {
            throw new IllegalArgumentException("job " + number + " is not described as a job is");
        }
        Blueprint blueprint = like.plan().blueprint();
        Map<String, Object> settings = new HashMap<>(defaults(blueprint));
        settings.putAll(parseSettings(job.group(1)));
        List<Evaluation> evaluations = EVALUATION
                .matcher(job.group(2))
                .results()
                .map(found -> new Evaluation(
                        Long.parseLong(found.group(1)), parseSettings(Objects.toString(found.group(2), ""))))
                .toList();
        return new Job(number, RunPlan.of(blueprint).withAll(settings), like.variant(), evaluations);
    }

    private static Map<String, String> parseSettings(String text) {
        Map<String, String> settings = new HashMap<>();
        SETTING.matcher(text).results().forEach(found -> settings.put(found.group(1), found.group(2)));
        return settings;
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
