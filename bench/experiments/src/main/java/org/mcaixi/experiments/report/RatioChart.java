package org.mcaixi.experiments.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Horizontal bars on a logarithmic axis that starts at 1, in groups of one bar for each series. */
public final class RatioChart implements Drawing {
    private static final int LEFT = 112;
    private static final int RIGHT = Svg.WIDTH - 40;
    private static final int TOP = 28;
    private static final int BAR = 12;
    private static final int GAP = 7;

    private final String title;
    private final List<String> series;
    private final Map<String, List<Double>> groups = new LinkedHashMap<>();

    public RatioChart(String title, List<String> series) {
        this.title = title;
        this.series = series;
    }

    public void add(String group, List<Double> ratios) {
        groups.put(group, ratios);
    }

    @Override
    public String svg() {
        DoubleStream ratios = groups.values().stream().flatMap(List::stream).mapToDouble(ratio -> ratio);
        Scale x = new Scale(DoubleStream.concat(DoubleStream.of(1), ratios), true, LEFT - 10, RIGHT);
        int bottom = TOP + groups.size() * (series.size() * BAR + GAP);
        Svg svg = new Svg(title);
        for (double tick : x.ticks()) {
            svg.line(x.pixel(tick), TOP, x.pixel(tick), bottom, Svg.GRID);
            svg.text(x.pixel(tick), bottom + 12, "middle", Figures.rounded(tick) + "×");
        }
        int y = TOP;
        for (Map.Entry<String, List<Double>> group : groups.entrySet()) {
            svg.text(LEFT - 8, y + series.size() * BAR / 2.0 + 4, "end", group.getKey());
            for (int index = 0; index < series.size(); index++, y += BAR) {
                double ratio = group.getValue().get(index);
                svg.add(
                        "<path d='M%.1f %dH%.1f' stroke='%s' stroke-width='%d'/>",
                        x.pixel(1), y + BAR / 2, x.pixel(ratio), Svg.colour(index), BAR - 2);
                svg.text(x.pixel(Math.max(1, ratio)) + 4, y + BAR - 2, "start", Figures.rounded(ratio));
            }
            y += GAP;
        }
        return svg.finish(
                bottom + 32,
                IntStream.range(0, series.size())
                        .mapToObj(index -> new Svg.Key(series.get(index), Svg.colour(index), false))
                        .toList());
    }
}
