package org.mcaixi.experiments.report;

import java.util.List;
import java.util.Locale;

/** The few SVG elements that charts are made of. They carry their own style, so a chart needs no page. */
final class Svg {
    static final int WIDTH = 420;
    static final String INK = "#39424c";
    static final String GRID = "#e6e9ed";

    /** From Okabe and Ito's palette, which stays distinct under colour blindness. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c8c8c");

    private static final int SHORT_TITLE = 44;
    private static final int MAX_TITLE = 52;
    private static final int MAX_LABEL = 60;
    private static final int LINE_HEIGHT = 17;
    private static final double CHARACTER_WIDTH = 6.9;

    private final StringBuilder content = new StringBuilder();

    /** What a colour means. */
    record Key(String label, String colour, boolean hollow) {}

    Svg(String title) {
        content.append(Page.element("title", title));
        // Fonts differ, so a long title is told its width.
        String width = title.length() > SHORT_TITLE
                ? " textLength='" + (WIDTH - 12) + "' lengthAdjust='spacingAndGlyphs'"
                : "";
        add(
                "<text x='6' y='16' font-size='14' font-weight='600'%s>%s</text>",
                width, Page.escape(cut(title, MAX_TITLE)));
    }

    static String colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    private static String cut(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 3)) + "...";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
    void add(String format, Object... arguments) {
        content.append('\n').append(String.format(Locale.ROOT, format, arguments));
    }

    void text(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, Page.escape(text));
    }

    void line(double x1, double y1, double x2, double y2, String colour) {
        add("<path d='M%.1f %.1fL%.1f %.1f' stroke='%s'/>", x1, y1, x2, y2, colour);
    }

    void dot(double x, double y, String colour, boolean hollow) {
        add(
                "<circle cx='%.1f' cy='%.1f' r='%s' stroke='%s' fill='%s'/>",
                x, y, hollow ? "3.5" : "2.2", colour, hollow ? "none" : colour);
    }

    /** Ends the picture with a legend from the height {@code top} down. */
    String finish(int top, List<Key> keys) {
        double x = 10;
        int y = top;
        for (Key key : keys) {
            String label = cut(key.label, MAX_LABEL);
            double width = 24 + CHARACTER_WIDTH * label.length();
            if (x > 10 && x + width > WIDTH) {
                x = 10;
                y += LINE_HEIGHT;
            }
            if (key.hollow) {
                dot(x + 5, y - 4, key.colour, true);
            } else {
                add("<path d='M%.1f %dh11' stroke='%s' stroke-width='3'/>", x, y - 4, key.colour);
            }
            text(x + 15, y, "start", label);
            x += width;
        }
        return "<svg xmlns='http://www.w3.org/2000/svg' role='img' viewBox='0 0 " + WIDTH + " " + (y + 8)
                + "' font-family='system-ui, sans-serif' font-size='12' fill='" + INK + "' style='background:#fff'>"
                + content + "\n</svg>";
    }
}
