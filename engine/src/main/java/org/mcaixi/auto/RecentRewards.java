package org.mcaixi.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mcaixi.auto.frozen.RecentChampion;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * What each action has paid of late, for Thompson sampling in a world that drifts faster than trees are refitted. It
 * keeps {@link DriftingMeans} for the actions alone, for the actions under each small input, and under those inputs
 * together, and goes by whichever predicts best. The means are part of the context, so a frozen agent moves them too.
 */
final class RecentRewards implements Persistent {
    /** The most means that are kept apart by inputs, in all, since a mark copies them. */
    private static final int MOST_MEANS = 256;

    private final Inputs inputs;

    /** The inputs that each table tells apart. */
    private final int[][] views;

    private final DriftingMeans[] tables;

    RecentRewards(Inputs inputs, int actions) {
        this.inputs = inputs;
        this.views = views(inputs, actions);
        this.tables = Arrays.stream(views)
                .map(view -> new DriftingMeans((int) rows(inputs, view), actions))
                .toArray(DriftingMeans[]::new);
    }

    private static int[][] views(Inputs inputs, int actions) {
        int[] discrete = IntStream.range(0, inputs.count())
                .filter(input ->
                        !inputs.field(input).isReal() && inputs.field(input).values() > 1)
                .toArray();
        List<int[]> wanted = new ArrayList<>();
        Arrays.stream(discrete).forEach(input -> wanted.add(new int[] {input}));
        if (discrete.length > 1) {
            wanted.add(discrete);
        }
        List<int[]> views = new ArrayList<>();
        views.add(new int[0]);
        double room = MOST_MEANS;
        for (int[] view : wanted) {
            if (rows(inputs, view) * actions <= room) {
                room -= rows(inputs, view) * actions;
                views.add(view);
            }
        }
        return views.toArray(int[][]::new);
    }

    private static double rows(Inputs inputs, int[] view) {
        return Arrays.stream(view)
                .mapToDouble(input -> inputs.field(input).values())
                .reduce(1, (product, values) -> product * values);
    }

    static long bytes(Inputs inputs, int actions) {
        return Arrays.stream(views(inputs, actions))
                .mapToLong(view -> DriftingMeans.bytes((int) (rows(inputs, view) * actions)))
                .sum();
    }

    private int row(int table, int[] context) {
        int row = 0;
        for (int input : views[table]) {
            row = row * inputs.field(input).values() + Math.max(0, context[input]);
        }
        return row;
    }

    void beginEpisode() {
        for (DriftingMeans table : tables) {
            table.beginEpisode();
        }
    }

    /** @param context the one that the action was taken in */
    void see(int[] context, int action, double reward, boolean learning) {
        for (int table = 0; table < tables.length; table++) {
            tables[table].see(row(table, context), action, reward, learning);
        }
    }

    /** Fills in a draw of each action's mean, and returns that array. */
    double[] draw(int[] context, SplitMix random, double[] into) {
        int best = bestTable();
        tables[best].draw(row(best, context), random, into);
        return into;
    }

    RecentChampion frozen() {
        int best = bestTable();
        return tables[best].frozen(inputs, views[best]);
    }

    private int bestTable() {
        int best = 0;
        for (int table = 1; table < tables.length; table++) {
            best = tables[table].loss() < tables[best].loss() ? table : best;
        }
        return best;
    }

    @Override
    public void persist(Archive archive) {
        for (DriftingMeans table : tables) {
            table.persist(archive);
        }
    }
}
