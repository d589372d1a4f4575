package org.mcaixi.envs;

import java.util.List;
import org.mcaixi.Spec;

/** Kuhn poker as second player, against a Nash strategy. Rewards are net chips. */
final class KuhnPoker extends World {
    private static final List<String> CARDS = List.of("jack", "queen", "king");
    private static final int PASS = 0;
    private static final int OPENING_BET_OBSERVATION = 8;

    private static final double ALPHA = 0.7 / 3;

    /** By the opponent's card, its chance of opening with a bet, and of calling after it has passed. */
    private static final double[] OPENS = {ALPHA, 0, 3 * ALPHA};

    private static final double[] CALLS = {0, ALPHA + 1.0 / 3, 1};

    private int agentCard;
    private int opponentCard;
    private boolean opened;

    KuhnPoker(long seed) {
        super(Spec.of(2, 4, -2, 2), seed);
        deal();
    }

    private void deal() {
        agentCard = random.nextInt(3);
        opponentCard = (agentCard + 1 + random.nextInt(2)) % 3;
        opened = random.chance(OPENS[opponentCard]);
    }

    @Override
    double play(int action) {
        int showdown = agentCard > opponentCard ? 1 : -1;
        int chips;
        if (action == PASS) {
            chips = opened ? -1 : showdown;
        } else {
            chips = opened || random.chance(CALLS[opponentCard]) ? 2 * showdown : 1;
        }
        deal();
        return chips;
    }

    @Override
    long observe() {
        return (1L << agentCard) + (opened ? OPENING_BET_OBSERVATION : 0);
    }

    @Override
    public String render() {
        return "agent     " + CARDS.get(agentCard) + "\nopponent  " + CARDS.get(opponentCard)
                + (opened ? ", bets" : ", passes");
    }

    @Override
    int[] state() {
        return new int[] {agentCard, opponentCard, opened ? 1 : 0};
    }

    @Override
    int[] stateBounds() {
        return new int[] {3, 3, 2};
    }

    @Override
    void setState(int[] state) {
        agentCard = state[0];
        opponentCard = state[1];
        opened = state[2] == 1;
    }
}
