package org.mcaixi;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.ctw.MostProbableTree;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.model.BitModel;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;

/** Reads a model's most probable trees out into the public {@link SuffixTree}. */
final class SuffixTrees {
    private SuffixTrees() {}

    static List<SuffixTree> mostProbable(BitModel model, Shape shape) {
        PooledModel pooled = model instanceof PooledModel already ? already : relearn(model, shape);
        List<SuffixTree> trees = new ArrayList<>();
        for (int index = 0; index < shape.trees(); index++) {
            MostProbableTree tree = new MostProbableTree(pooled, index);
            List<SuffixTree.Leaf> leaves = new ArrayList<>();
            tree.forEachLeaf((context, zeros, ones) -> leaves.add(new SuffixTree.Leaf(context, zeros, ones)));
            trees.add(new SuffixTree(tree.logPosterior(), leaves));
        }
        return List.copyOf(trees);
    }

    private static PooledModel relearn(BitModel model, Shape shape) {
        PooledModel pooled = new PooledModel(shape, new PoolOptions(1, true, 0, false));
        model.replay(pooled);
        return pooled;
    }
}
