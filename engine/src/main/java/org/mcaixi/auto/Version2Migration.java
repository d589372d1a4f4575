package org.mcaixi.auto;

import org.mcaixi.auto.steps.Step;
import org.mcaixi.legacy.Version2Model;

/**
 * Takes a version 2 agent's steps into a new agent, in which its policy plays on until another earns more. A real value
 * is taken to be at the middle of its bin.
 */
final class Version2Migration implements Version2Model.Steps {
    private final AutoAgent agent;
    private final Step move;

    /** The latest start, until a move follows it; then of kind MOVE. */
    private final Step start;

    private Version2Migration(AutoAgent agent) {
        this.agent = agent;
        this.move = new Step(agent.inputs.count(), agent.spec().actions());
        this.start = new Step(agent.inputs.count(), agent.spec().actions());
    }

    static void migrate(Version2Model model, AutoAgent agent) {
        Version2Migration migration = new Version2Migration(agent);
        model.replay(migration);
        agent.perception.relearn(migration.start);
        agent.logProbability = model.logProbability();
        agent.inherit(model.policy());
    }

    @Override
    public void start(long bits, double[] fields, boolean beginsEpisode) {
        start.kind = beginsEpisode ? Step.Kind.BEGINNING : Step.Kind.RESUMPTION;
        agent.inputs.encode(bits, fields, start.observation);
    }

    @Override
    public void step(int action, long[] masked, double reward, boolean terminated, long bits, double[] fields) {
        if (!start.kind.hasAction()) {
            agent.log.append(start);
            start.kind = Step.Kind.MOVE;
        }
        move.kind = terminated ? Step.Kind.TERMINATION : Step.Kind.MOVE;
        move.action = action;
        move.reward = reward;
        System.arraycopy(masked, 0, move.masked, 0, move.masked.length);
        agent.inputs.encode(bits, fields, move.observation);
        agent.log.append(move);
    }
}
