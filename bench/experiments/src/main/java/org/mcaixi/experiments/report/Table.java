package org.mcaixi.experiments.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of text under a header, for a terminal or a page. The first column is aligned left and the rest right. */
public final class Table {
    private final List<String[]> rows = new ArrayList<>();
    private final Map<String, Tone> tones = new HashMap<>();
    private final Set<Integer> wrapped = new HashSet<>();

    /** How a page colours a cell. */
    public enum Tone {
        GOOD("#0a6b3d"),
        BAD("#b3261e");

        private final String colour;

        Tone(String colour) {
            this.colour = colour;
        }
    }

    public Table(String... header) {
        rows.add(header);
    }

    public void add(String... row) {
        rows.add(row);
    }

    /** Whether it has only its header. */
    public boolean isEmpty() {
        return rows.size() == 1;
    }

    /** On a page, every cell that ends with this text stands out. */
    public Table highlight(String ending, Tone tone) {
        tones.put(ending, tone);
        return this;
    }

    /** On a page, these columns hold running text, which wraps and is aligned left. They count from 0. */
    public Table wrap(int... columns) {
        Arrays.stream(columns).forEach(wrapped::add);
        return this;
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
            for (int column = 0; column < rows.get(index).length; column++) {
                String cell = rows.get(index)[column];
                String attributes = wrapped.contains(column) ? " class=\"text\"" : index == 0 ? "" : style(cell);
                html.append("<" + tag + attributes + ">" + Page.escape(cell) + "</" + tag + ">");
            }
            html.append("</tr>\n");
        }
        return html.append("</table>").toString();
    }

    String markdown() {
        List<String> lines = rows.stream()
                .map(row -> Arrays.stream(row).map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |")))
                .collect(Collectors.toCollection(ArrayList::new));
        lines.add(
                1,
                IntStream.range(0, rows.get(0).length)
                        .mapToObj(column -> column == 0 || wrapped.contains(column) ? "---" : "---:")
                        .collect(Collectors.joining(" | ", "| ", " |")));
        return String.join("\n", lines);
    }

    private String style(String cell) {
        return tones.entrySet().stream()
                .filter(tone -> cell.endsWith(tone.getKey()))
                .map(tone -> " style=\"font-weight: 600; color: " + tone.getValue().colour + "\"")
                .findFirst()
                .orElse("");
    }
}
