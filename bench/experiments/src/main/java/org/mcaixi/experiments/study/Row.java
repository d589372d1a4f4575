package org.mcaixi.experiments.study;

import java.util.List;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;

/** A result beside the plan that gave it. */
public record Row(Job job, RunPlan plan, Result result) {
    public static Row of(List<Job> jobs, Result result) {
        Job job = jobs.get(result.job());
        return new Row(job, job.planOf(result.evaluation()), result);
    }

    public String environment() {
        return plan.blueprint().name();
    }

    public PlayerKind agent() {
        return plan.playerKind();
    }

    public boolean hasEpisodes() {
        return plan.blueprint().spec().hasEpisodes();
    }

    /** The mean return of an episode, or the mean reward of a cycle where there are no episodes. */
    public double score() {
        return hasEpisodes() ? result.returns().mean() : result.meanReward();
    }

    /** The standard error of the {@link #score}. */
    public double scoreError() {
        return hasEpisodes() ? result.returns().standardError() : result.standardError();
    }

    /** As {@link #score}, over the learner's whole life so far, exploration included. */
    public double online() {
        return hasEpisodes() ? result.returns().onlineMean() : result.onlineReward();
    }

    public long experience() {
        return job.evaluations().get(result.evaluation()).age();
    }

    /** 0 for a player that does not search, or that searches for a time. */
    public long simulations() {
        return agent() == PlayerKind.MC_AIXI && plan.nanosPerCycle() == 0
                ? plan.evalSettings().simulations()
                : 0;
    }

    /** Empty for a player that does not search. */
    public String planner() {
        return agent() == PlayerKind.MC_AIXI
                ? String.valueOf(plan.settings().asMap().get("planner"))
                : "";
    }
}
