package org.mcaixi.auto.hidden;

import java.util.ArrayList;
import java.util.List;

/** Where matrices get their rows: from a stock of the widest ones if memory is reserved, and else as they need them. */
final class RowSupply {
    static final int WIDEST = Model.MOST_STATES;

    /** The widest row, its header, and the references to it. */
    static final int ROW_BYTES = WIDEST * Float.BYTES + 24;

    private static final int NARROWEST = 4;

    private final List<float[]> stock = new ArrayList<>();
    private final boolean reserved;

    /** @param rows how many to allocate now */
    RowSupply(int rows) {
        this.reserved = rows > 0;
        for (int row = 0; row < rows; row++) {
            stock.add(new float[WIDEST]);
        }
    }

    boolean isReserved() {
        return reserved;
    }

    /** A row of at least this width, which holds anything. */
    float[] take(int width) {
        return stock.isEmpty()
                ? new float[Math.max(NARROWEST, Integer.highestOneBit(2 * width - 1))]
                : stock.remove(stock.size() - 1);
    }

    void giveBack(float[] row) {
        stock.add(row);
    }
}
