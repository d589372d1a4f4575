package org.mcaixi.auto;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.auto.frozen.RuleTree;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.memories.Replay;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.auto.values.ValueSpec;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;

/**
 * The rule that wrote a log. Such a log never shows what else could have been done, so values that are learnt from it
 * alone may play far worse than the rule did. But it shows the rule very well.
 */
final class Imitation implements Persistent {
    /** Half of the examples grow the tree, and half test it. */
    private static final int MOST_EXAMPLES = 8192;

    private static final int FEWEST_EXAMPLES = 512;
    private static final int MOST_FEATURES_IN_ALL = 1 << 20;

    private final ValueSpec spec;
    private final int[] nodes = RuleTree.bare();

    Imitation(ValueSpec spec) {
        this.spec = spec;
    }

    /**
     * False, and nothing changes, unless the steps follow a rule that reacts to what it sees. One that does not, such
     * as round robin, tries its actions in every state, so the values can be believed. Slow.
     */
    boolean learn() {
        int actions = spec.environment().actions();
        int wanted =
                Math.min(MOST_EXAMPLES, MOST_FEATURES_IN_ALL / spec.memories().featureCount());
        double share = wanted / (double) spec.log().rememberedMoves();
        SplitMix random = new SplitMix(spec.log().moves());
        List<RuleGrower.Example> taught = new ArrayList<>();
        List<RuleGrower.Example> tests = new ArrayList<>();
        Replay replay = new Replay(new JournaledPages(), spec.log(), spec.memories(), actions, spec.actors());
        Move move = replay.move;
        for (replay.rewind(); replay.hasNext(); ) {
            if (replay.next() && random.chance(share)) {
                (random.chance(0.5) ? taught : tests).add(new RuleGrower.Example(move.from, move.step.action));
            }
        }
        if (taught.size() + tests.size() < FEWEST_EXAMPLES) {
            return false;
        }
        int[] grown = RuleGrower.grow(taught, actions, feature -> true);
        if (!foretells(grown, tests) || foretells(RuleGrower.grow(taught, actions, this::isPastAction), tests)) {
            return false;
        }
        System.arraycopy(grown, 0, nodes, 0, nodes.length);
        return true;
    }

    private boolean isPastAction(int feature) {
        return spec.memories().feature(feature).kind() == Feature.Kind.LABEL;
    }

    private static boolean foretells(int[] tree, List<RuleGrower.Example> tests) {
        long matches = tests.stream()
                .filter(test -> RuleTree.action(tree, test.context) == test.action)
                .count();
        return (double) matches >= Tuning.IMITATION_ACCURACY * tests.size();
    }

    int action(int[] context) {
        return RuleTree.action(nodes, context);
    }

    RuleTree frozen() {
        return new RuleTree(nodes);
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(nodes);
    }
}
