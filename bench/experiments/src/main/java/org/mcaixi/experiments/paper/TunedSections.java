package org.mcaixi.experiments.paper;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.StudyCell;
import org.mcaixi.settings.Preset;

/** The report's sections on the jobs of {@link TunedStudy}. */
final class TunedSections {
    private TunedSections() {}

    static void addTo(Page page, PaperResults results) {
        if (results.cells().stream()
                .allMatch(cell -> PaperStudy.VARIANTS.contains(cell.any().job().variant()))) {
            return;
        }
        page.heading("The tuned preset")
                .paragraph("One recipe for every domain, against the paper's agent with the same experience and 500"
                        + " simulations. It was tuned on seeds from 100 up, which the study does not use. The cost is"
                        + " a tuned cycle's processor time over the paper's agent's.")
                .table(presets(results))
                .heading("What each ingredient earns")
                .paragraph("The tuned preset's reward with some settings put back to the paper's. The first row has"
                        + " the same experience and seeds as the others.")
                .table(ablation(results))
                .heading("Learnt rollouts on the cheese maze*")
                .paragraph("The paper's agent. Its online reward is the mean over its life, exploration included;"
                        + " the paper's is read by eye from its figure.")
                .table(rollouts(results));
    }

    private static Table presets(PaperResults results) {
        Table table = new Table("domain", "experience", "seeds", "tuned", "paper preset", "target", "verdict", "cost");
        for (TunedStudy.Target target : TunedStudy.TARGETS) {
            results.oldest(target.domain(), Preset.TUNED.id())
                    .ifPresent(tuned -> results.oldest(target.domain(), Preset.PAPER.id())
                            .ifPresent(paper -> table.add(
                                    target.domain().id(),
                                    Figures.count(tuned.any().experience()),
                                    Integer.toString(tuned.seeds()),
                                    PaperTables.reward(tuned),
                                    PaperTables.reward(paper),
                                    target.hasOwnBar() ? Figures.exact(target.reward()) : "paper preset",
                                    verdict(target, tuned, paper),
                                    Figures.rounded(tuned.mean(Result::secondsPerCycle)
                                            / paper.mean(Result::secondsPerCycle)))));
        }
        return table;
    }

    private static String verdict(TunedStudy.Target target, StudyCell tuned, StudyCell paper) {
        return target.hasOwnBar()
                ? PaperTables.verdict(tuned.reward() - target.reward(), tuned.standardError())
                : PaperTables.verdict(
                        tuned.reward() - paper.reward(), Math.hypot(tuned.standardError(), paper.standardError()));
    }

    private static Table ablation(PaperResults results) {
        List<TunedStudy.Target> targets =
                TunedStudy.TARGETS.stream().filter(TunedStudy.Target::hasOwnBar).toList();
        Table table = new Table(row(
                "agent",
                targets.stream()
                        .map(target -> target.domain().id()
                                + anyAblation(results, target)
                                        .map(cell -> " at "
                                                + Figures.count(cell.any().experience()))
                                        .orElse(""))));
        table.add(row(
                Preset.TUNED.id(),
                targets.stream()
                        .map(target -> anyAblation(results, target)
                                .flatMap(ablated -> wholeLike(results, target, ablated))
                                .map(PaperTables::reward)
                                .orElse("-"))));
        for (List<String> ingredient : TunedStudy.INGREDIENTS) {
            String variant = TunedStudy.without(ingredient);
            table.add(row(
                    variant,
                    targets.stream()
                            .map(target -> results.oldest(target.domain(), variant)
                                    .map(PaperTables::reward)
                                    .orElse("-"))));
        }
        return table;
    }

    private static Optional<StudyCell> anyAblation(PaperResults results, TunedStudy.Target target) {
        return results.oldest(target.domain(), TunedStudy.without(TunedStudy.INGREDIENTS.get(0)));
    }

    /** The whole preset, with the experience and seeds of an ablated one. */
    private static Optional<StudyCell> wholeLike(PaperResults results, TunedStudy.Target target, StudyCell ablated) {
        return results.ofVariant(target.domain(), Preset.TUNED.id())
                .filter(whole -> whole.any().experience() == ablated.any().experience())
                .map(whole -> whole.firstSeeds(ablated.seeds()))
                .findFirst();
    }

    private static String[] row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toArray(String[]::new);
    }

    private static Table rollouts(PaperResults results) {
        Table table =
                new Table("agent", "experience", "seeds", "online reward", "paper's", "evaluated", "time a cycle");
        for (TunedStudy.RolloutTrial trial : TunedStudy.ROLLOUT_TRIALS) {
            results.oldest(Domain.CHEESE_MAZE, trial.variant())
                    .ifPresent(cell -> table.add(
                            trial.variant(),
                            Figures.count(cell.any().experience()),
                            Integer.toString(cell.seeds()),
                            Figures.reward(cell.mean(Result::onlineReward)) + " ± "
                                    + Figures.reward(cell.standardError(Result::onlineReward)),
                            Figures.rounded(trial.papersReward()),
                            PaperTables.reward(cell),
                            Figures.duration(cell.mean(Result::secondsPerCycle))));
        }
        return table;
    }
}
