package org.mcaixi.experiments.paper;

import java.util.List;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;

/** The jobs of the paper's two rivals, and the report's section on how ours differ from the paper's. */
final class PaperRivals {
    static final List<PlayerKind> ALL = List.of(PlayerKind.U_TREE, PlayerKind.ACTIVE_LZ);

    /** The variant of a rival that explores at the paper's constant rate, in place of the domain's schedule. */
    static final String PAPERS_EXPLORATION = "paper's exploration";

    private PaperRivals() {}

    static void addCurves(JobList study, Domain domain) {
        for (PlayerKind rival : ALL) {
            study.add(plan(domain, rival), "", curve(domain, rival));
        }
    }

    /** Only the last point of each curve. */
    static void addWithPapersExploration(JobList study, Domain domain) {
        for (PlayerKind rival : ALL) {
            List<PlannedEvaluation> curve = curve(domain, rival);
            study.add(
                    plan(domain, rival)
                            .with("epsilon", papersEpsilon(domain, rival))
                            .with("decay", 1),
                    PAPERS_EXPLORATION,
                    List.of(curve.get(curve.size() - 1)));
        }
    }

    private static RunPlan plan(Domain domain, PlayerKind rival) {
        return PaperStudy.plan(domain).with(RunSettings.AGENT, rival);
    }

    /** The paper has no Active-LZ on tictactoe; ours takes the ages of its own agent there. */
    private static List<PlannedEvaluation> curve(Domain domain, PlayerKind rival) {
        boolean absent =
                PaperFigures.points(domain, PaperFigures.seriesOf(rival)).isEmpty();
        return PaperStudy.ages(domain, PaperFigures.seriesOf(absent ? PlayerKind.MC_AIXI : rival))
                .map(age -> PlannedEvaluation.uct(age, PaperStudy.LEARNING_SIMULATIONS, PaperStudy.SEEDS))
                .toList();
    }

    static double papersEpsilon(Domain domain, PlayerKind rival) {
        if (rival == PlayerKind.ACTIVE_LZ) {
            return 0.95;
        }
        return switch (domain) {
            case CHEESE_MAZE -> 0.2;
            case TIGER -> 0.1;
            default -> 0.05;
        };
    }

    static void addTo(Page page, PaperResults results) {
        page.heading("The rivals against the paper's")
                .paragraph("Our rivals explore as our agent does, with the domain's probability ε·γ^t at cycle t. The"
                        + " paper's explore at a constant rate ε. The curves above and the column \"reward\" use our"
                        + " schedule; the column \"with the paper's ε\" uses the paper's rate, and changes nothing"
                        + " else.")
                .paragraph("The paper calls Active-LZ fully specified by Farias, Moallemi, Van Roy and Weissman, and"
                        + " gives its two parameters: a discount of 0.99, which ours has, and ε = 0.95. Ours was"
                        + " written without their text. Its alphabet is the percepts seen so far, where the paper's"
                        + " enumerates all percepts and so cannot play TicTacToe. It counts rewards from their running"
                        + " mean.")
                .paragraph("The paper calls U-Tree a framework, and lists its own choices. Ours asks the same"
                        + " questions: an action or one bit of an observation, up to 5 cycles back. The paper's ε is"
                        + " 0.05, but 0.2 on the cheese maze and 0.1 on tiger. It tests the fringe every 100 cycles,"
                        + " but every 200 on extended tiger and Kuhn poker and every 1,000 on TicTacToe, and has a"
                        + " learning rate of 0.05, or 0.01 on extended tiger and TicTacToe. Ours tests every 100 cycles"
                        + " everywhere, and has a full sweep of value iteration each cycle in place of a learning rate."
                        + " The paper gives no discount, significance level or depth of the fringe.")
                .table(PaperTables.rivals(results));
    }
}
