package org.mcaixi.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A textbook context tree over symbols, weighted or switching, with a node for every prefix of every context. */
final class PlainTree {
    private final Map<String, Node> nodes = new HashMap<>();
    private final double symbols;
    private final double concentration;
    private final boolean switching;
    private int time;

    private static final class Node {
        final List<Long> seen = new ArrayList<>();
        double stop = 0.5;
        double split = 0.5;
    }

    PlainTree(double symbols, double concentration, boolean switching) {
        this.symbols = symbols;
        this.concentration = concentration;
        this.switching = switching;
    }

    /** Returns the probability that the symbol had. The context's first character is asked about first. */
    double learn(String context, long symbol) {
        double rate = switching ? 1.0 / (++time + 1) : 0;
        double probability = 0;
        for (int depth = context.length(); depth >= 0; depth--) {
            Node node = nodes.computeIfAbsent(context.substring(0, depth), unseen -> new Node());
            double estimate = (Collections.frequency(node.seen, symbol) + concentration / symbols)
                    / (node.seen.size() + concentration);
            double below = depth == context.length() ? estimate : probability;
            probability = node.stop * estimate + node.split * below;
            node.stop = rate + (1 - 2 * rate) * node.stop * estimate / probability;
            node.split = rate + (1 - 2 * rate) * node.split * below / probability;
            node.seen.add(symbol);
        }
        return probability;
    }

    /** The low bits of a value, lowest first, as a context has them. */
    static String youngestFirst(long value, int bits) {
        return IntStream.range(0, bits)
                .mapToObj(bit -> Long.toString(value >>> bit & 1))
                .collect(Collectors.joining());
    }
}
