package org.mcaixi.auto.values;

import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RandomSteps;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.store.JournaledPages;

/** A log and what value learners are built from, without an agent around them. */
final class Workbench {
    final JournaledPages pages = new JournaledPages();
    final Memories memories;
    final StepLog log;
    final ValueSpec spec;
    /** The step that was last logged, between its contexts. */
    final Move move;

    Workbench(EnvironmentSpec environment, double discount) {
        this(environment, discount, 1 << 20, 1 << 22);
    }

    Workbench(EnvironmentSpec environment, double discount, int stepWords, long valueWords) {
        Inputs inputs = new Inputs(environment);
        RewardRange rewards = new RewardRange();
        int actions = environment.actions();
        this.memories = new Memories(inputs, actions, environment.hasEpisodes(), rewards, Ingredient.NOTHING);
        this.log = new StepLog(pages, inputs, actions, rewards, stepWords);
        this.spec = new ValueSpec(environment, memories, log, discount, Ingredient.NOTHING, valueWords);
        this.move = new Move(memories, actions);
    }

    /** Logs a step, and says whether it is a move. */
    boolean take(Step step) {
        log.append(step);
        move.continues = move.step.kind.hasAction();
        RandomSteps.copy(step, move.step);
        move.take();
        return step.kind.hasAction();
    }

    /** A long fit without a question or a key. */
    Fit newFit(int sharedTrees) {
        Fit fit = new Fit(pages, spec);
        fit.reset(Outlook.LONG, sharedTrees);
        return fit;
    }
}
