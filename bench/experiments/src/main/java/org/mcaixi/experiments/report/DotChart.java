package org.mcaixi.experiments.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Shares from 0 to 100%, in rows of one dot for each series. A share beyond the axis is drawn at its end. */
public final class DotChart implements Drawing {
    private static final int LEFT = 126;
    private static final int RIGHT = Svg.WIDTH - 14;
    private static final int TOP = 28;
    private static final int ROW = 19;
    private static final double RADIUS = 3.4;

    /** Between the series of a row, so that equal shares do not hide each other. */
    private static final double STAGGER = 3.2;

    private final String title;
    private final String across;
    private final List<String> series;
    private final Map<String, List<Double>> rows = new LinkedHashMap<>();

    public DotChart(String title, String across, List<String> series) {
        this.title = title;
        this.across = across;
        this.series = series;
    }

    /** @param shares one for each series; NaN for none */
    public void add(String row, List<Double> shares) {
        rows.put(row, shares);
    }

    @Override
    public String svg() {
        Scale x = new Scale(DoubleStream.of(0, 1), false, LEFT, RIGHT);
        int bottom = TOP + rows.size() * ROW;
        Svg svg = new Svg(title);
        for (int top = TOP; top < bottom; top += 2 * ROW) {
            svg.add("<rect x='4' y='%d' width='%d' height='%d' fill='#f3f5f7'/>", top, RIGHT - 4, ROW);
        }
        for (int percent = 0; percent <= 100; percent += 25) {
            double at = x.pixel(percent / 100.0);
            svg.line(at, TOP, at, bottom, Svg.GRID);
            svg.text(at, bottom + 15, "middle", percent + "%");
        }
        svg.text((LEFT + RIGHT) / 2.0, bottom + 31, "middle", across);
        double y = TOP + ROW / 2.0;
        for (Map.Entry<String, List<Double>> row : rows.entrySet()) {
            svg.text(LEFT - 4, y + 4, "end", row.getKey());
            drawDots(svg, x, y, row.getValue());
            y += ROW;
        }
        return svg.finish(
                bottom + 52,
                IntStream.range(0, series.size())
                        .mapToObj(index -> new Svg.Key(series.get(index), Svg.colour(index), false))
                        .toList());
    }

    /** The first series is drawn last, on top. */
    private static void drawDots(Svg svg, Scale x, double y, List<Double> shares) {
        for (int index = shares.size() - 1; index >= 0; index--) {
            double share = shares.get(index);
            if (!Double.isNaN(share)) {
                svg.add(
                        "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='%s' stroke='#fff' stroke-width='.6'/>",
                        x.pixel(Math.max(0, Math.min(1, share))),
                        y + (index - (shares.size() - 1) / 2.0) * STAGGER,
                        RADIUS,
                        Svg.colour(index));
            }
        }
    }
}
