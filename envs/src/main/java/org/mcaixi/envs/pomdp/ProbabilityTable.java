package org.mcaixi.envs.pomdp;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code T:} or the {@code O:} entries: a row for each action and state. A row is the last whole row set for it,
 * shared with the others that a wildcard set, and a list of the single cells set since, newest first.
 */
final class ProbabilityTable {
    private static final int NO_CELL = -1;
    private static final Distribution ZEROS = Distribution.uniform(IntStream.empty());

    private final String letter;
    private final Axis actions;
    private final Axis states;
    private final Axis columns;
    private final ResourceLimit stored;
    private final ResourceLimit assigned;
    private final Distribution uniform;
    private final Distribution[] rows;
    private final int[] newestCells;

    /** For each row, the line that last changed it, or 0. */
    private final int[] lines;

    private int line;

    private final IntList cellColumns = new IntArrayList();
    private final IntList olderCells = new IntArrayList();
    private final DoubleList cellValues = new DoubleArrayList();

    ProbabilityTable(
            String letter, Axis actions, Axis states, Axis columns, ResourceLimit stored, ResourceLimit assigned) {
        this.letter = letter;
        this.actions = actions;
        this.states = states;
        this.columns = columns;
        this.stored = stored;
        this.assigned = assigned;
        this.uniform = Distribution.uniform(columns.each(Axis.ANY));
        this.rows = new Distribution[actions.size() * states.size()];
        this.newestCells = new int[rows.length];
        this.lines = new int[rows.length];
        Arrays.fill(rows, ZEROS);
        Arrays.fill(newestCells, NO_CELL);
    }

    /**
     * Reads an entry, after its letter and colon.
     *
     * @param reset what that word stands for, if it is allowed
     */
    void readEntry(Tokens tokens, @Nullable Distribution reset) {
        int action = actions.slot(tokens);
        line = tokens.line();
        if (!tokens.take(":")) {
            readMatrix(tokens, action);
            return;
        }
        int state = states.slot(tokens);
        if (tokens.take(":")) {
            int column = columns.slot(tokens);
            tokens.take(":"); // POMDPFiles.jl writes one.
            setCell(action, state, column, tokens.probability());
        } else if (tokens.take("uniform")) {
            setRow(action, state, uniform);
        } else if (reset != null && tokens.take("reset")) {
            setRow(action, state, reset);
        } else {
            setRow(action, state, readRow(tokens));
        }
    }

    private void readMatrix(Tokens tokens, int action) {
        if (tokens.take("uniform")) {
            setRow(action, Axis.ANY, uniform);
        } else if (columns.size() == states.size() && tokens.take("identity")) {
            states.each(Axis.ANY)
                    .forEach(state -> setRow(action, state, keep(Distribution.uniform(IntStream.of(state)))));
        } else {
            states.each(Axis.ANY).forEach(state -> setRow(action, state, readRow(tokens)));
        }
    }

    private Distribution readRow(Tokens tokens) {
        Distribution row = keep(Distribution.read(tokens, columns.size()));
        line = tokens.line();
        return row;
    }

    private Distribution keep(Distribution row) {
        stored.spend(row.size());
        return row;
    }

    private void setRow(int action, int state, Distribution value) {
        forEachRow(action, state, row -> {
            rows[row] = value;
            lines[row] = line;
            newestCells[row] = NO_CELL;
        });
    }

    private void setCell(int action, int state, int column, double value) {
        if (column == Axis.ANY) {
            setRow(
                    action,
                    state,
                    value == 0
                            ? ZEROS
                            : keep(new Distribution(columns.each(Axis.ANY).toArray(), each -> value)));
            return;
        }
        forEachRow(action, state, row -> {
            int cell = cellColumns.size();
            stored.spend(1);
            cellColumns.add(column);
            olderCells.add(newestCells[row]);
            cellValues.add(value);
            newestCells[row] = cell;
            lines[row] = line;
        });
    }

    private void forEachRow(int action, int state, IntConsumer change) {
        assigned.spend((action == Axis.ANY ? actions.size() : 1L) * (state == Axis.ANY ? states.size() : 1L));
        actions.each(action)
                .forEach(each -> states.each(state).forEach(from -> change.accept(each * states.size() + from)));
    }

    /** The rows, at {@code action * states + state}, once each is seen to sum to 1. */
    Distribution[] finish(Consumer<String> notes) {
        for (int row = 0; row < rows.length; row++) {
            if (newestCells[row] != NO_CELL) {
                rows[row] = merged(row);
            }
            if (!rows[row].sumsToOne()) {
                throw new IllegalArgumentException(
                        describe(row) + (lines[row] == 0 ? "are not given" : rows[row].fault()));
            }
        }
        int[] rounded = IntStream.range(0, rows.length)
                .filter(row -> rows[row].isRounded())
                .toArray();
        if (rounded.length > 0) {
            notes.accept(describe(rounded[0])
                    + rows[rounded[0]].rescaling()
                    + (rounded.length > 1 ? " (" + rounded.length + " rows in all)" : ""));
        }
        return rows;
    }

    private String describe(int row) {
        return (lines[row] == 0 ? "" : "line " + lines[row] + ": ") + "the " + letter + ": probabilities of action "
                + actions.name(row / states.size()) + " and state " + states.name(row % states.size()) + " ";
    }

    private Distribution merged(int row) {
        Int2DoubleMap weights = new Int2DoubleOpenHashMap();
        for (int cell = newestCells[row]; cell != NO_CELL; cell = olderCells.getInt(cell)) {
            weights.putIfAbsent(cellColumns.getInt(cell), cellValues.getDouble(cell));
        }
        keep(rows[row]).addTo(weights);
        int[] possible = weights.keySet()
                .intStream()
                .filter(column -> weights.get(column) != 0)
                .sorted()
                .toArray();
        return new Distribution(possible, weights);
    }
}
