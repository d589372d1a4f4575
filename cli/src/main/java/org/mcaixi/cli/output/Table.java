package org.mcaixi.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Columns of text, the first aligned left and the rest right. */
public final class Table {
    private final List<String[]> rows = new ArrayList<>();

    public Table(String... header) {
        rows.add(header);
    }

    public void add(String... row) {
        rows.add(row);
    }

    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).length];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row[column].length())
                        .max()
                        .orElse(0));
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder(row[0]).append(" ".repeat(widths[0] - row[0].length()));
            for (int column = 1; column < row.length; column++) {
                line.append(" ".repeat(2 + widths[column] - row[column].length()))
                        .append(row[column]);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
