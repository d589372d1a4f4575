package org.mcaixi.experiments.suite;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.study.Job;

/** Chooses the jobs of the suite that one command runs. */
public final class SuitePart {
    private static final List<String> PARTS = Stream.concat(
                    Contender.ids().stream(),
                    Stream.of(SuiteStudy.RULE, SuiteStudy.ONLINE, SuiteStudy.MORE_SIMULATIONS, SuiteStudy.ABLATION))
            .toList();

    private SuitePart() {}

    /**
     * An empty list chooses all. Auto brings the rules with it, since its verdicts on the hosts need them.
     *
     * @param seeds how many of each kind of job, from the first
     * @throws IllegalArgumentException if the suite has no environment or part of some name
     */
    public static Predicate<Job> of(List<Job> jobs, List<String> environments, List<String> parts, int seeds) {
        List<String> known =
                jobs.stream().map(SuitePart::environmentOf).distinct().toList();
        List<String> chosenEnvironments = chosen("environments", environments, known);
        List<String> chosenParts = chosen("parts", parts, PARTS);
        boolean withRules = chosenParts.contains(Contender.AUTO.id());
        return job -> chosenEnvironments.contains(environmentOf(job))
                && (chosenParts.contains(partOf(job))
                        || (withRules && partOf(job).equals(SuiteStudy.RULE)))
                && job.plan().settings().seed() - Contender.FIRST_SEED < seeds;
    }

    private static String environmentOf(Job job) {
        return job.plan().blueprint().name();
    }

    /** The engine's jobs have variants that start with the name of their part. */
    static String partOf(Job job) {
        PlayerKind kind = job.plan().playerKind();
        return kind == PlayerKind.MC_AIXI ? job.variant().split(" ", -1)[0] : kind.id();
    }

    private static List<String> chosen(String kind, List<String> typed, List<String> known) {
        List<String> names = typed.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "the suite's " + kind + " are " + String.join(", ", known) + ", but not '" + name + "'");
            }
        }
        return names.isEmpty() ? known : names;
    }
}
