package org.mcaixi;

import java.util.List;
import java.util.stream.IntStream;
import org.mcaixi.random.SplitMix;

/**
 * A contextual bandit. One field shows one of four cues, and the action that goes with the cue pays 1. The other fields
 * are noise. An episode truly ends after ten cycles.
 */
final class Cues {
    private static final int CUES = 4;
    private static final int EPISODE = 10;

    private final Spec spec;
    private final double spacing;
    private final SplitMix random = new SplitMix(1);
    private final double[] seen;
    private int cue;
    private int time;

    /** The first field shows the cue times {@code spacing}. */
    Cues(int actions, List<Field> fields, double spacing) {
        this.spec = Spec.ofFields(actions, fields).withEpisodes();
        this.spacing = spacing;
        this.seen = new double[fields.size()];
    }

    /** With discrete fields named f0, f1 and so on. */
    static Cues of(int actions, int fields, int values) {
        return new Cues(
                actions,
                IntStream.range(0, fields)
                        .mapToObj(index -> Field.discrete("f" + index, values))
                        .toList(),
                1);
    }

    AgentBuilder auto() {
        return Agent.builder(spec).preset(Settings::auto).seed(1);
    }

    /** Plays from a new episode, and returns the mean reward. Allocates nothing. */
    double play(Agent agent, int cycles) {
        int total = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            if (cycle == 0 || !agent.isInEpisode()) {
                time = 0;
                agent.beginEpisode(look());
            }
            int reward = agent.act() == (7 * cue + 3) % spec.actions() ? 1 : 0;
            agent.observe(look(), reward, ++time == EPISODE ? Ending.TERMINATED : Ending.NONE);
            total += reward;
        }
        return (double) total / cycles;
    }

    /** The mean reward of a frozen copy that does not explore. */
    double evaluate(Agent agent) {
        return play(Plays.greedyCopy(agent), 300);
    }

    private double[] look() {
        cue = random.nextInt(CUES);
        seen[0] = cue * spacing;
        for (int index = 1; index < seen.length; index++) {
            Field field = spec.fields().get(index);
            seen[index] = field.isReal() ? random.nextDouble() : random.nextInt(field.values());
        }
        return seen;
    }
}
