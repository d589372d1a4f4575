package org.mcaixi.auto.turns;

import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * How far the host's rule is given the benefit of the doubt. Real reward takes thousands of cycles to tell a good rule
 * from a poor one, but the values judge every action that it picks. They are too rough to rank it among good policies,
 * so they are only asked whether it is any better than chance. One that is not must win its turns like any member,
 * unless the turns that the agent takes from it, exploration and all, plainly earn less.
 */
public final class Trust implements Persistent {
    /** The regrets are sums over about this many cycles. */
    private static final double CYCLES = 1024;

    /** The agent's gains are sums over about this many turns. */
    private static final double TURNS = 64;

    private final Contrast contrast = new Contrast();
    private double gain;
    private double squaredGains;
    private double regret;
    private double chanceRegret;

    /** Hears by how much the rule's action falls short of the best by the values, and a random one would. */
    public void see(double shortfall, double chanceShortfall) {
        regret += shortfall - regret / CYCLES;
        chanceRegret += chanceShortfall - chanceRegret / CYCLES;
    }

    void score(boolean agents, double score) {
        contrast.add(agents, score);
        gain += contrast.gain - gain / TURNS;
        squaredGains += contrast.gain * contrast.gain - 2 * squaredGains / TURNS;
    }

    void clearScores() {
        contrast.clear();
        gain = 0;
        squaredGains = 0;
    }

    /** From 1, until the rule nears {@link Tuning#UNTRUSTED_REGRET}, and then quickly to 0. */
    double level() {
        double ratio = chanceRegret > 0 ? regret / chanceRegret / Tuning.UNTRUSTED_REGRET : 0;
        double square = ratio * ratio;
        double evidence = gain < 0 && squaredGains > 0 ? gain * gain / squaredGains : 0;
        return 1 - Math.min(1, square * square * square) / (1 + evidence * evidence);
    }

    @Override
    public void persist(Archive archive) {
        contrast.persist(archive);
        gain = archive.keep(gain);
        squaredGains = archive.keep(squaredGains);
        regret = archive.keep(regret);
        chanceRegret = archive.keep(chanceRegret);
    }
}
