package org.mcaixi.envs;

import java.util.function.IntUnaryOperator;

/** Draws grids and bars as text. */
final class Pictures {
    private static final int BAR_WIDTH = 32;

    private Pictures() {}

    /** Cells are numbered row by row, and drawn with a space between them so that they look square. */
    static String grid(int rows, int columns, IntUnaryOperator symbolOfCell) {
        StringBuilder picture = new StringBuilder();
        for (int cell = 0; cell < rows * columns; cell++) {
            if (cell > 0) {
                picture.append(cell % columns == 0 ? '\n' : ' ');
            }
            picture.append((char) symbolOfCell.applyAsInt(cell));
        }
        return picture.toString();
    }

    /** A share above 1 fills it. */
    static String bar(double share) {
        int filled = (int) Math.round(BAR_WIDTH * Math.max(0, Math.min(1, share)));
        return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "]";
    }
}
