package org.mcaixi.experiments.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.study.Estimate;
import org.mcaixi.experiments.study.Row;

/** A row for each ingredient of auto: what leaving it out changes, over all environments and where it is clear. */
final class AblationTable {
    /** Of the way. The edges of an evaluation can shift every seed alike by less, which a t-test would flag. */
    static final double LEAST_CHANGE = 0.001;

    private enum Score {
        FROZEN(Row::score),
        ONLINE(Row::online);

        @SuppressWarnings("ImmutableEnumChecker") // Method references hold no state.
        private final ToDoubleFunction<Row> measure;

        Score(ToDoubleFunction<Row> measure) {
            this.measure = measure;
        }
    }

    /** An ablation on one environment, beside the whole of auto. */
    private record Trial(Benchmark benchmark, Pairs pairs) {
        Estimate change(Score score) {
            return pairs.change(score.measure, benchmark.way());
        }

        /** The scores that clearly moved in the direction of {@code sign}, or nothing. */
        Stream<String> finding(int sign) {
            String moved = Stream.of(Score.values())
                    .filter(score -> sign * change(score).mean() >= LEAST_CHANGE && pairs.isSignificant(change(score)))
                    .map(score -> score.name().toLowerCase(Locale.ROOT) + " "
                            + signed(change(score).mean()) + "%")
                    .collect(Collectors.joining(", "));
            return moved.isEmpty() ? Stream.empty() : Stream.of(benchmark.name() + " (" + moved + ")");
        }
    }

    private AblationTable() {}

    static Table of(SuiteResults results) {
        Table table = Cells.table(List.of("without", "environments", "frozen", "online", "worse on", "better on"))
                .wrap(4, 5);
        for (Ablation ablation : Ablation.ALL) {
            List<Trial> trials = trials(results, ablation);
            if (!trials.isEmpty()) {
                table.add(
                        ablation.ingredient(),
                        Integer.toString(trials.size()),
                        summary(trials, Score.FROZEN),
                        summary(trials, Score.ONLINE),
                        findings(trials, -1),
                        findings(trials, 1));
            }
        }
        return table;
    }

    private static List<Trial> trials(SuiteResults results, Ablation ablation) {
        List<Trial> trials = new ArrayList<>();
        for (Benchmark benchmark : results.benchmarks()) {
            results.paired(benchmark, ablation.variant(), Contender.AUTO.id())
                    .ifPresent(pairs -> trials.add(new Trial(benchmark, pairs)));
        }
        return trials;
    }

    /** The environments are fixed and equally weighted, so the error is only that of their seeds. */
    private static String summary(List<Trial> trials, Score score) {
        List<Estimate> changes =
                trials.stream().map(trial -> trial.change(score)).toList();
        double mean = changes.stream().mapToDouble(Estimate::mean).sum() / changes.size();
        double error = changes.stream().mapToDouble(Estimate::standardError).reduce(0, Math::hypot) / changes.size();
        if (Double.isNaN(mean)) {
            return Cells.NONE;
        }
        boolean clear = Math.abs(mean) >= LEAST_CHANGE && Math.abs(mean) > 2 * error;
        return signed(mean) + Cells.errorInPercent(error) + "%"
                + (clear ? " " + (mean < 0 ? Cells.WORSE : Cells.BETTER) : "");
    }

    private static String findings(List<Trial> trials, int sign) {
        String list = trials.stream().flatMap(trial -> trial.finding(sign)).collect(Collectors.joining("; "));
        return list.isEmpty() ? Cells.NONE : list;
    }

    private static String signed(double share) {
        return String.format(Locale.ROOT, "%+.1f", 100 * share);
    }
}
