package org.mcaixi.cli.serve;

import java.util.Map;
import java.util.function.Consumer;
import org.mcaixi.Agent;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.SettingsInUse;

/**
 * Warns once if the rewards fill little of their declared range. The paper's search scales its exploration by that
 * range, so it then tells good actions from bad only dimly.
 */
final class RewardRangeWarning {
    private static final int CYCLES = 200;
    private static final int TOO_WIDE = 20;

    private final Consumer<String> notes;
    private long cycles;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private boolean judged;

    RewardRangeWarning(Consumer<String> notes) {
        this.notes = notes;
    }

    void add(double reward, Agent agent) {
        least = Math.min(least, reward);
        greatest = Math.max(greatest, reward);
        if (judged || ++cycles < CYCLES || least == greatest) {
            return;
        }
        judged = true;
        double min = agent.spec().minReward();
        double max = agent.spec().maxReward();
        if (max - min > TOO_WIDE * (greatest - least)
                && scalesByDeclaredRange(agent.settings().asMap())) {
            notes.accept("warning: rewards are declared from " + Figures.exact(min) + " to " + Figures.exact(max)
                    + ", but have been only from " + Figures.exact(least) + " to " + Figures.exact(greatest)
                    + ", which makes the search play poorly; declare a narrower range, or use --preset auto");
        }
    }

    private static boolean scalesByDeclaredRange(Map<String, Object> settings) {
        return !SettingsInUse.isAuto(settings)
                && "uct".equals(settings.get("planner"))
                && Boolean.FALSE.equals(settings.get("adaptive_ucb"));
    }
}
