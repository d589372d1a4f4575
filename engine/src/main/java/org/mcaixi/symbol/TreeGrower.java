package org.mcaixi.symbol;

import org.mcaixi.model.Coding;

/**
 * Gives an empty tree its bands, its prior, its reward bonuses and its nodes, in steps of a few microseconds. From the
 * root down, each node asks the question that a {@link SplitSelector} finds best for its examples. It counts nothing in
 * the nodes.
 *
 * <p>A node's examples are a range of the {@link ExamplePartition}, grouped by band and in order of age within a group.
 * Growing takes O(examples × questions × levels), and allocates nothing. A step adds at most a node's words to the
 * store.
 */
final class TreeGrower {
    private static final int MAX_LEVELS = 64;

    /** The most examples that a step handles. */
    private static final int BATCH = 64;

    private enum Stage {
        ENTER,
        SORT,
        BANDS,
        PRIOR,
        BONUSES,
        OPEN_NODE,
        COUNT,
        CHOOSE,
        DONE
    }

    private final Examples examples;
    private final ExamplePartition partition;
    private final BitCounts counts;
    private final SplitSelector selector;
    private final RewardBonusEstimator bonusEstimator;
    private final BandWidthSelector bandWidth = new BandWidthSelector();
    private final int[] batch = new int[BATCH];

    /** A stack of the nodes to be made: the link to each, its level, and its range of the partition. */
    private final int[] links = new int[MAX_LEVELS + 1];

    private final int[] levels = new int[links.length];
    private final int[] starts = new int[links.length];
    private final int[] ends = new int[links.length];
    private int top;

    private Stage stage = Stage.DONE;
    private int size;

    /** The side of the partition on which the root's examples are. Each level below has them on the other. */
    private int rootSide;

    /** The cost of a visit to an example of the present range. */
    private int visit;

    /** Those that the partition's groups ignore. They are 0 until the tree's {@link Bands} are filled. */
    private int lowBits;

    /** Those of the reward's bands, which hold for the questions of every tree. */
    private int rewardsLowBits;

    private int place;
    private int sortedBits;
    private int groupStart;
    private int seenOnce;

    TreeGrower(Examples examples, Coding coding, double concentration) {
        this.examples = examples;
        this.partition = new ExamplePartition(examples);
        this.counts = new BitCounts(examples);
        this.selector = new SplitSelector(coding, examples.rowWords(), concentration);
        this.bonusEstimator = new RewardBonusEstimator(examples, partition);
    }

    /** Starts on a tree, which is to be grown from this many of the first examples. */
    void begin(int count) {
        size = count;
        beginSort(0);
    }

    /** Starts to sort the examples by all but some low bits of their symbols. */
    private void beginSort(int newLowBits) {
        lowBits = newLowBits;
        visit = WorkCosts.visit(size, size);
        rootSide = 0;
        place = 0;
        sortedBits = lowBits;
        groupStart = 0;
        seenOnce = 0;
        counts.clear();
        stage = Stage.ENTER;
    }

    /** Drops any unfinished tree, and chooses the reward's bands for a new generation from this many examples. */
    void beginGeneration(Factor rewardFactor, int count) {
        rewardsLowBits = rewardFactor.isGraded() ? bandWidth.lowBits(examples, rewardFactor, count) : 0;
        partition.abandonSplit();
        stage = Stage.DONE;
    }

    boolean isDone() {
        return stage == Stage.DONE;
    }

    /** Takes the next step on the tree, and returns its {@linkplain WorkCosts work}. */
    int step(SymbolTree tree) {
        if (partition.isSplitting()) {
            return partition.split(BATCH) * visit;
        }
        return switch (stage) {
            case ENTER -> enter();
            case SORT -> sort(tree);
            case BANDS -> fillBands(tree);
            case PRIOR -> fitPrior(tree);
            case BONUSES -> fitBonuses(tree);
            case OPEN_NODE -> openNode(tree);
            case COUNT -> count(tree.factor);
            case CHOOSE -> choose(tree);
            case DONE -> 0;
        };
    }

    private int enter() {
        int count = Math.min(BATCH, size - place);
        for (int stop = place + count; place < stop; place++) {
            partition.enter(place);
            counts.add(place);
        }
        if (place == size) {
            stage = Stage.SORT;
        }
        return countingWork(count);
    }

    /** A radix sort by band, lowest bit first. */
    private int sort(SymbolTree tree) {
        Factor factor = tree.factor;
        if (sortedBits == factor.bits) {
            place = 0;
            visit = WorkCosts.visit(1, size);
            if (lowBits == 0) {
                tree.bands.reset(factor.isGraded() ? rewardsLowBits : 0);
            }
            stage = lowBits < tree.bands.lowBits() ? Stage.BANDS : Stage.PRIOR;
            return WorkCosts.LOOKUP;
        }
        int question = Row.question(factor.word, factor.shift + sortedBits++);
        int ones = counts.ones(question);
        if (ones > 0 && ones < size) {
            partition.beginSplit(rootSide, 0, size, question, ones);
            rootSide ^= 1;
        }
        return WorkCosts.LOOKUP;
    }

    /** Gives the bands their symbols while the partition is sorted by those, and then has it sorted by the bands. */
    private int fillBands(SymbolTree tree) {
        long symbol = bandAt(rootSide, groupStart, tree.factor);
        int count = gather(rootSide, size, symbol, tree.factor);
        int work = count * visit + WorkCosts.LOOKUP;
        if (count < BATCH || place == size) {
            tree.bands.add(symbol, place - groupStart);
            groupStart = place;
        }
        if (place == size) {
            beginSort(tree.bands.lowBits());
        }
        return work;
    }

    /** The chance of a new band is Good and Turing's: the share of examples whose band occurs once. */
    private int fitPrior(SymbolTree tree) {
        if (place == size) {
            tree.prior.settle((seenOnce + 1.0) / (size + 1.0));
            selector.usePrior(tree.prior);
            bonusEstimator.begin(tree.bonuses, rootSide, size);
            stage = Stage.BONUSES;
            return SplitSelector.TABULATED * WorkCosts.LOGARITHMS / 2;
        }
        long band = bandAt(rootSide, groupStart, tree.factor);
        int count = gather(rootSide, size, band, tree.factor);
        if (count < BATCH || place == size) {
            tree.prior.see(band);
            seenOnce += place - groupStart == 1 ? 1 : 0;
            groupStart = place;
        }
        return count * visit + WorkCosts.TEACH;
    }

    private int fitBonuses(SymbolTree tree) {
        if (!bonusEstimator.isDone()) {
            return bonusEstimator.step(tree.bonuses);
        }
        top = -1;
        push(tree.root, 0, 0, size);
        stage = Stage.OPEN_NODE;
        return WorkCosts.LOOKUP;
    }

    private int openNode(SymbolTree tree) {
        place = starts[top];
        groupStart = place;
        if (levels[top] == MAX_LEVELS
                || place == ends[top]
                || bandAt(side(), place, tree.factor) == bandAt(side(), ends[top] - 1, tree.factor)) {
            addLeaf(tree);
            return 2 * WorkCosts.TEACH;
        }
        visit = WorkCosts.visit(ends[top] - place, size);
        selector.clear();
        counts.clear();
        stage = Stage.COUNT;
        return examples.rowWords() * WorkCosts.LOGARITHMS;
    }

    private int count(Factor factor) {
        int count = gather(side(), ends[top], bandAt(side(), groupStart, factor), factor);
        for (int index = 0; index < count; index++) {
            counts.add(batch[index]);
        }
        int work = countingWork(count);
        if (count < BATCH || place == ends[top]) {
            work += selector.addGroup(counts, questionsOf(factor));
            counts.clear();
            groupStart = place;
            stage = place == ends[top] ? Stage.CHOOSE : Stage.COUNT;
        }
        return work;
    }

    private int choose(SymbolTree tree) {
        int question = selector.bestQuestion(questionsOf(tree.factor));
        if (question == Nodes.LEAF) {
            addLeaf(tree);
        } else {
            int node = tree.nodes.add(links[top], question, selector.bestCost(), tree.prior.meanValue());
            int below = levels[top] + 1;
            int start = starts[top];
            int end = ends[top];
            int ones = selector.ones(question);
            partition.beginSplit(side(), start, end, question, ones);
            top--;
            push(node + 1, below, end - ones, end);
            push(node, below, start, end - ones);
            stage = Stage.OPEN_NODE;
        }
        return WorkCosts.TEACH + questionsOf(tree.factor).length * WorkCosts.LOGARITHMS;
    }

    private void addLeaf(SymbolTree tree) {
        tree.nodes.add(links[top--], Nodes.LEAF, 0, tree.prior.meanValue());
        stage = top < 0 ? Stage.DONE : Stage.OPEN_NODE;
    }

    private void push(int link, int level, int start, int end) {
        top++;
        links[top] = link;
        levels[top] = level;
        starts[top] = start;
        ends[top] = end;
    }

    /** Moves past the next examples that are in a band, puts them in {@link #batch}, and returns how many. */
    private int gather(int side, int end, long band, Factor factor) {
        int count = 0;
        for (; count < BATCH && place < end; count++, place++) {
            batch[count] = partition.at(side, place);
            if (examples.symbol(batch[count], factor) >>> lowBits != band) {
                break;
            }
        }
        return count;
    }

    private int[] questionsOf(Factor factor) {
        return factor.questionsByLowBits[rewardsLowBits];
    }

    private int side() {
        return (rootSide + levels[top]) & 1;
    }

    private long bandAt(int side, int atPlace, Factor factor) {
        return examples.symbol(partition.at(side, atPlace), factor) >>> lowBits;
    }

    private int countingWork(int count) {
        return visit + count * (visit + examples.rowWords() * WorkCosts.COUNT);
    }
}
