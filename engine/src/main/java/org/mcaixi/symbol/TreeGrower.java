package org.mcaixi.symbol;

import org.mcaixi.model.Coding;

/**
 * Gives an empty tree its bands, its prior, its aftermath and its nodes, in steps of a few microseconds. From the root
 * down, each node asks the question that wins a {@link SplitSelector} on its examples. It counts nothing in the nodes.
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
        AFTERMATH,
        OPEN_NODE,
        COUNT,
        CHOOSE,
        DONE
    }

    private final Examples examples;
    private final ExamplePartition lineup;
    private final BitCounts counts;
    private final SplitSelector contest;
    private final RewardBonusEstimator survey;
    private final BandWidthSelector bandSurvey = new BandWidthSelector();
    private final int[] batch = new int[BATCH];

    /** A stack of the nodes to be made: the link to each, its level, and its range of the lineup. */
    private final int[] links = new int[MAX_LEVELS + 1];

    private final int[] levels = new int[links.length];
    private final int[] starts = new int[links.length];
    private final int[] ends = new int[links.length];
    private int top;

    private Stage stage = Stage.DONE;
    private int size;

    /** The side of the lineup on which the root's examples are. Each level below has them on the other. */
    private int rootSide;

    /** The effort of a visit to an example of the range in hand. */
    private int visit;

    /** Those that the lineup's groups ignore. They are 0 until the tree's {@link Bands} are filled. */
    private int lowBits;

    /** Those of the reward's bands, which hold for the questions of every tree. */
    private int rewardsLowBits;

    private int place;
    private int sortedBits;
    private int groupStart;
    private int loners;

    TreeGrower(Examples examples, Coding coding, double concentration) {
        this.examples = examples;
        this.lineup = new ExamplePartition(examples);
        this.counts = new BitCounts(examples);
        this.contest = new SplitSelector(coding, examples.rowWords(), concentration);
        this.survey = new RewardBonusEstimator(examples, lineup);
    }

    /** Starts on a tree, which is to be grown from this many of the first examples. */
    void begin(int count) {
        size = count;
        lineUp(0);
    }

    /** Starts to sort the examples by all but some low bits of their symbols. */
    private void lineUp(int newLowBits) {
        lowBits = newLowBits;
        visit = WorkCosts.visit(size, size);
        rootSide = 0;
        place = 0;
        sortedBits = lowBits;
        groupStart = 0;
        loners = 0;
        counts.clear();
        stage = Stage.ENTER;
    }

    /** Drops any tree in hand, and settles the reward's bands for a new grove from this many examples. */
    void beginGrove(Factor leader, int count) {
        rewardsLowBits = leader.isGraded() ? bandSurvey.lowBits(examples, leader, count) : 0;
        lineup.abandonSplit();
        stage = Stage.DONE;
    }

    boolean isDone() {
        return stage == Stage.DONE;
    }

    /** Takes the next step on the tree, and returns its {@link WorkCosts}. */
    int step(SymbolTree tree) {
        if (lineup.isSplitting()) {
            return lineup.split(BATCH) * visit;
        }
        return switch (stage) {
            case ENTER -> enter();
            case SORT -> sort(tree);
            case BANDS -> fillBands(tree);
            case PRIOR -> fitPrior(tree);
            case AFTERMATH -> fitAftermath(tree);
            case OPEN_NODE -> openNode(tree);
            case COUNT -> count(tree.factor);
            case CHOOSE -> choose(tree);
            case DONE -> 0;
        };
    }

    private int enter() {
        int count = Math.min(BATCH, size - place);
        for (int stop = place + count; place < stop; place++) {
            lineup.enter(place);
            counts.add(place);
        }
        if (place == size) {
            stage = Stage.SORT;
        }
        return countingEffort(count);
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
            lineup.beginSplit(rootSide, 0, size, question, ones);
            rootSide ^= 1;
        }
        return WorkCosts.LOOKUP;
    }

    /** Gives the bands their symbols while the lineup is sorted by those, and then has it sorted by the bands. */
    private int fillBands(SymbolTree tree) {
        long symbol = bandAt(rootSide, groupStart, tree.factor);
        int count = gather(rootSide, size, symbol, tree.factor);
        int effort = count * visit + WorkCosts.LOOKUP;
        if (count < BATCH || place == size) {
            tree.bands.add(symbol, place - groupStart);
            groupStart = place;
        }
        if (place == size) {
            lineUp(tree.bands.lowBits());
        }
        return effort;
    }

    /** The chance of a new band is Good and Turing's: the share of examples whose band occurs once. */
    private int fitPrior(SymbolTree tree) {
        if (place == size) {
            tree.prior.settle((loners + 1.0) / (size + 1.0));
            contest.assume(tree.prior);
            survey.begin(tree.aftermath, rootSide, size);
            stage = Stage.AFTERMATH;
            return SplitSelector.TABULATED * WorkCosts.LOGARITHMS / 2;
        }
        long band = bandAt(rootSide, groupStart, tree.factor);
        int count = gather(rootSide, size, band, tree.factor);
        if (count < BATCH || place == size) {
            tree.prior.see(band);
            loners += place - groupStart == 1 ? 1 : 0;
            groupStart = place;
        }
        return count * visit + WorkCosts.TEACH;
    }

    private int fitAftermath(SymbolTree tree) {
        if (!survey.isDone()) {
            return survey.step(tree.aftermath);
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
        contest.clear();
        counts.clear();
        stage = Stage.COUNT;
        return examples.rowWords() * WorkCosts.LOGARITHMS;
    }

    private int count(Factor factor) {
        int count = gather(side(), ends[top], bandAt(side(), groupStart, factor), factor);
        for (int index = 0; index < count; index++) {
            counts.add(batch[index]);
        }
        int effort = countingEffort(count);
        if (count < BATCH || place == ends[top]) {
            effort += contest.addGroup(counts, questionsOf(factor));
            counts.clear();
            groupStart = place;
            stage = place == ends[top] ? Stage.CHOOSE : Stage.COUNT;
        }
        return effort;
    }

    private int choose(SymbolTree tree) {
        int question = contest.winner(questionsOf(tree.factor));
        if (question == Nodes.LEAF) {
            addLeaf(tree);
        } else {
            int node = tree.nodes.add(links[top], question, contest.winnersCost(), tree.prior.meanWorth());
            int below = levels[top] + 1;
            int start = starts[top];
            int end = ends[top];
            int ones = contest.ones(question);
            lineup.beginSplit(side(), start, end, question, ones);
            top--;
            push(node + 1, below, end - ones, end);
            push(node, below, start, end - ones);
            stage = Stage.OPEN_NODE;
        }
        return WorkCosts.TEACH + questionsOf(tree.factor).length * WorkCosts.LOGARITHMS;
    }

    private void addLeaf(SymbolTree tree) {
        tree.nodes.add(links[top--], Nodes.LEAF, 0, tree.prior.meanWorth());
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
            batch[count] = lineup.at(side, place);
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
        return examples.symbol(lineup.at(side, atPlace), factor) >>> lowBits;
    }

    private int countingEffort(int count) {
        return visit + count * (visit + examples.rowWords() * WorkCosts.COUNT);
    }
}
