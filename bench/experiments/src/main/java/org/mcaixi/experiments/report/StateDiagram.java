package org.mcaixi.experiments.report;

import java.util.List;

/** States on a ring, with an arrow for each likely step between two of them. */
public record StateDiagram(String title, List<Node> nodes) implements Drawing {
    private static final double CENTRE_X = Svg.WIDTH / 2.0;
    private static final double CENTRE_Y = 165;
    private static final double RING_X = 125;
    private static final double RING_Y = 100;
    private static final int HEIGHT = 322;

    /** A step is drawn if it has this share of those that leave its state, unless it is rare all the same. */
    private static final double LEAST_SHARE = 0.1;

    private static final double LEAST_CHANCE = 0.001;

    /**
     * @param size from 0 to 1, which its area shows
     * @param shade from 0 to 1
     * @param next the chance of a step to each node; any beyond the last node are left out
     */
    public record Node(String name, String note, double size, double shade, List<Double> next) {}

    private record Point(double x, double y) {
        Point towards(Point other, double distance) {
            double share = distance / Math.hypot(other.x - x, other.y - y);
            return new Point(x + share * (other.x - x), y + share * (other.y - y));
        }

        Point turnedAbout(Point centre, double angle) {
            double dx = x - centre.x;
            double dy = y - centre.y;
            return new Point(
                    centre.x + dx * Math.cos(angle) - dy * Math.sin(angle),
                    centre.y + dx * Math.sin(angle) + dy * Math.cos(angle));
        }
    }

    @Override
    public String svg() {
        Svg svg = new Svg(title);
        for (int from = 0; from < nodes.size(); from++) {
            for (int to = 0; to < nodes.size(); to++) {
                double chance = nodes.get(from).next().get(to);
                double leaves = 1 - nodes.get(from).next().get(from);
                if (chance >= (from == to ? LEAST_SHARE : Math.max(LEAST_CHANCE, LEAST_SHARE * leaves))) {
                    arrow(svg, from, to, chance);
                }
            }
        }
        for (int index = 0; index < nodes.size(); index++) {
            node(svg, index);
        }
        return svg.finish(HEIGHT, List.of());
    }

    private Point place(int index) {
        double angle = 2 * Math.PI * index / nodes.size();
        return new Point(CENTRE_X - RING_X * Math.cos(angle), CENTRE_Y - RING_Y * Math.sin(angle));
    }

    private double radius(int index) {
        return 9 + 15 * Math.sqrt(nodes.get(index).size());
    }

    /** It bends to its left, clear of the arrow that comes back. A step that stays is a loop on the ring's inside. */
    private void arrow(Svg svg, int from, int to, double chance) {
        Point source = place(from);
        Point target = place(to);
        Point inwards = source.towards(new Point(CENTRE_X, CENTRE_Y), radius(from) + 34);
        Point first = from == to
                ? inwards.turnedAbout(source, -0.5)
                : source.towards(target, radius(from) + 25).turnedAbout(source, -0.25);
        Point second = from == to
                ? inwards.turnedAbout(source, 0.5)
                : target.towards(source, radius(to) + 25).turnedAbout(target, 0.25);
        Point start = source.towards(first, radius(from));
        Point tip = target.towards(second, radius(to) + 1);
        Point end = tip.towards(second, 7);
        svg.add(
                "<path d='M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f' fill='none' stroke='%s' stroke-width='%.1f'/>",
                start.x, start.y, first.x, first.y, second.x, second.y, end.x, end.y, Svg.INK, 0.4 + 2 * chance);
        Point left = tip.towards(second, 9).turnedAbout(tip, 0.45);
        Point right = tip.towards(second, 9).turnedAbout(tip, -0.45);
        svg.add("<path d='M%.1f %.1fL%.1f %.1fL%.1f %.1fZ'/>", tip.x, tip.y, left.x, left.y, right.x, right.y);
    }

    private void node(Svg svg, int index) {
        Node node = nodes.get(index);
        Point centre = place(index);
        double radius = radius(index);
        svg.add("<circle cx='%.1f' cy='%.1f' r='%.1f' fill='#fff'/>", centre.x, centre.y, radius);
        svg.add(
                "<circle cx='%.1f' cy='%.1f' r='%.1f' stroke='%s' fill='%4$s' fill-opacity='%.2f'/>",
                centre.x, centre.y, radius, Svg.colour(0), 0.55 * node.shade());
        svg.text(centre.x, centre.y + 4, "middle", node.name());
        double outwards = (centre.x - CENTRE_X) / RING_X;
        if (Math.abs(outwards) > 0.6) {
            double x = centre.x + Math.signum(outwards) * (radius + 4);
            svg.text(x, centre.y + 4, outwards > 0 ? "start" : "end", node.note());
        } else {
            svg.text(centre.x, centre.y + (centre.y < CENTRE_Y ? -radius - 5 : radius + 14), "middle", node.note());
        }
    }
}
