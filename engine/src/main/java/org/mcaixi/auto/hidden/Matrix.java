package org.mcaixi.auto.hidden;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** Rows of floats, each an array of its own so that loops over it are {@linkplain Vectors vectorised}. */
final class Matrix implements Persistent {
    private static final float[][] NO_ROWS = {};
    private static final float[] NO_ROW = {};

    float[][] rows = NO_ROWS;

    private final RowSupply supply;
    private final int greatestHeight;
    private int height;
    private int width;

    Matrix(RowSupply supply, int greatestHeight) {
        this.supply = supply;
        this.greatestHeight = greatestHeight;
        lengthen(supply.isReserved() ? greatestHeight : 0);
    }

    static Matrix[] several(int count, RowSupply supply, int greatestHeight) {
        Matrix[] matrices = new Matrix[count];
        Arrays.setAll(matrices, index -> new Matrix(supply, greatestHeight));
        return matrices;
    }

    int height() {
        return height;
    }

    int size() {
        return height * width;
    }

    /** Keeps the cells that remain, and new ones are 0. */
    void resize(int newHeight, int newWidth) {
        if (newHeight < 0 || newHeight > greatestHeight || newWidth < 0 || newWidth > RowSupply.WIDEST) {
            throw new IllegalArgumentException("a hidden-state model is larger than any can be");
        }
        lengthen(newHeight);
        for (int row = newWidth == width ? height : 0; row < newHeight; row++) {
            int kept = row < height ? Math.min(width, newWidth) : 0;
            if (rows[row].length < newWidth) {
                float[] wider = supply.take(newWidth);
                System.arraycopy(rows[row], 0, wider, 0, kept);
                rows[row] = wider;
            }
            Arrays.fill(rows[row], kept, newWidth, 0);
        }
        for (int row = newHeight; row < height && supply.isReserved(); row++) {
            if (rows[row].length == RowSupply.WIDEST) {
                supply.giveBack(rows[row]);
                rows[row] = NO_ROW;
            }
        }
        height = newHeight;
        width = newWidth;
    }

    private void lengthen(int least) {
        if (rows.length < least) {
            int had = rows.length;
            rows = Arrays.copyOf(rows, Math.min(greatestHeight, Math.max(least, 2 * had)));
            Arrays.fill(rows, had, rows.length, NO_ROW);
        }
    }

    /** Makes it all zeros, of this shape. */
    void reset(int newHeight, int newWidth) {
        width = 0;
        resize(newHeight, newWidth);
    }

    void copyFrom(Matrix other) {
        resize(other.height, other.width);
        for (int row = 0; row < height; row++) {
            System.arraycopy(other.rows[row], 0, rows[row], 0, width);
        }
    }

    /** Sets each cell to {@code factor} times itself, plus {@code addend}. */
    void scale(float factor, float addend) {
        for (int row = 0; row < height; row++) {
            Vectors.scale(rows[row], factor, addend, width);
        }
    }

    @Override
    public void persist(Archive archive) {
        int keptHeight = archive.keep(height);
        resize(keptHeight, archive.keep(width));
        for (int row = 0; row < height; row++) {
            archive.keep(rows[row], width);
        }
    }
}
