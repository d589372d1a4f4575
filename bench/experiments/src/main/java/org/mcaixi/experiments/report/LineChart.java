package org.mcaixi.experiments.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Lines with bands of uncertainty, hollow marks for others' points, and level rules. */
public final class LineChart implements Drawing {
    private static final int LEFT = 58;
    private static final int RIGHT = Svg.WIDTH - 14;
    private static final int TOP = 28;
    private static final int BOTTOM = 238;
    private static final int MAX_DOTTED_POINTS = 30;

    private final String title;
    private final String across;
    private final String up;
    private final boolean logarithmic;
    private final List<Series> series = new ArrayList<>();
    private final Map<String, Double> rules = new LinkedHashMap<>();

    /**
     * A point of a series.
     *
     * @param error half the height of the band; NaN or 0 for none
     */
    public record Point(double x, double y, double error) {
        private double edge(int side) {
            return Double.isFinite(error) ? y + side * error : y;
        }
    }

    private record Series(Svg.Key key, List<Point> points) {}

    /** @param logarithmic whether the horizontal axis is */
    public LineChart(String title, String across, String up, boolean logarithmic) {
        this.title = title;
        this.across = across;
        this.up = up;
        this.logarithmic = logarithmic;
    }

    public LineChart line(String label, int colour, List<Point> points) {
        return add(new Svg.Key(label, Svg.colour(colour), false), points);
    }

    public LineChart marks(String label, int colour, List<Point> points) {
        return add(new Svg.Key(label, Svg.colour(colour), true), points);
    }

    public LineChart rule(String label, double level) {
        rules.put(label, level);
        return this;
    }

    private LineChart add(Svg.Key key, List<Point> points) {
        List<Point> drawable = points.stream()
                .filter(point -> Double.isFinite(point.y) && (point.x > 0 || !logarithmic))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        if (!drawable.isEmpty()) {
            series.add(new Series(key, drawable));
        }
        return this;
    }

    @Override
    public String svg() {
        List<Point> all = series.stream().flatMap(each -> each.points.stream()).toList();
        DoubleStream heights = DoubleStream.concat(
                all.stream().flatMapToDouble(point -> DoubleStream.of(point.edge(-1), point.edge(1))),
                rules.values().stream().mapToDouble(level -> level));
        Scale x = new Scale(all.stream().mapToDouble(Point::x), logarithmic, LEFT, RIGHT);
        Scale y = new Scale(heights, false, BOTTOM, TOP);
        Svg svg = new Svg(title);
        drawAxes(svg, x, y);
        rules.forEach((label, level) -> {
            svg.add("<path d='M%d %.1fH%d' stroke='%s' stroke-dasharray='5 4'/>", LEFT, y.pixel(level), RIGHT, Svg.INK);
            svg.text(LEFT + 4, y.pixel(level) - 6, "start", label);
        });
        series.forEach(each -> draw(svg, each, x, y));
        return svg.finish(BOTTOM + 52, series.stream().map(Series::key).toList());
    }

    private void drawAxes(Svg svg, Scale x, Scale y) {
        for (double tick : x.ticks()) {
            svg.line(x.pixel(tick), TOP, x.pixel(tick), BOTTOM, Svg.GRID);
            svg.text(x.pixel(tick), BOTTOM + 15, "middle", Scale.label(tick));
        }
        for (double tick : y.ticks()) {
            svg.line(LEFT, y.pixel(tick), RIGHT, y.pixel(tick), Svg.GRID);
            svg.text(LEFT - 5, y.pixel(tick) + 4, "end", Scale.label(tick));
        }
        svg.text((LEFT + RIGHT) / 2.0, BOTTOM + 31, "middle", across);
        svg.add(
                "<text transform='translate(13 %d) rotate(-90)' text-anchor='middle'>%s</text>",
                (TOP + BOTTOM) / 2, Page.escape(up));
    }

    private static void draw(Svg svg, Series series, Scale x, Scale y) {
        String colour = series.key.colour();
        if (!series.key.hollow()) {
            List<Point> backwards = new ArrayList<>(series.points);
            Collections.reverse(backwards);
            if (series.points.stream().anyMatch(point -> point.error > 0)) {
                svg.add(
                        "<polygon points='%s %s' fill='%s' stroke='%s' opacity='.18'/>",
                        outline(series.points, 1, x, y), outline(backwards, -1, x, y), colour, colour);
            }
            svg.add(
                    "<polyline points='%s' fill='none' stroke='%s' stroke-width='1.8'/>",
                    outline(series.points, 0, x, y), colour);
        }
        if (series.key.hollow() || series.points.size() <= MAX_DOTTED_POINTS) {
            series.points.forEach(point -> svg.dot(x.pixel(point.x), y.pixel(point.y), colour, series.key.hollow()));
        }
    }

    private static String outline(List<Point> points, int side, Scale x, Scale y) {
        return points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x.pixel(point.x), y.pixel(point.edge(side))))
                .collect(Collectors.joining(" "));
    }
}
