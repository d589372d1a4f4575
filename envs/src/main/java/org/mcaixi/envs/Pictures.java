package org.mcaixi.envs;

import java.util.function.IntUnaryOperator;

/** Draws grids as text. */
final class Pictures {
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
}
