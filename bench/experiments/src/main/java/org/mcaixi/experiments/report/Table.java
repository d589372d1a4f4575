package org.mcaixi.experiments.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text under a header, for a terminal or a page. The first column is aligned left and the rest right. */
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

    String html() {
        StringBuilder html = new StringBuilder("<table>\n");
        for (int index = 0; index < rows.size(); index++) {
            String tag = index == 0 ? "th" : "td";
            html.append("<tr>");
            for (String cell : rows.get(index)) {
                html.append(Page.element(tag, cell));
            }
            html.append("</tr>\n");
        }
        return html.append("</table>").toString();
    }
}
