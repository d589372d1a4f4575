package org.mcaixi.envs;

import org.mcaixi.Spec;

/** Gymnasium's Blackjack with {@code sab=False}. Unlike in Blackjack-v1, a natural only ties with a drawn 21. */
final class Blackjack extends EpisodicWorld {
    private static final int HIT = 1;
    private static final int ACE = 1;
    private static final int TEN = 10;
    private static final int RANKS = 13;
    private static final int DEALER_STICKS = 17;
    private static final int BEST = 21;

    private final Hand player = new Hand();

    /** Only the card that is shown, until the player sticks. */
    private final Hand dealer = new Hand();

    private int shown;

    Blackjack(long seed) {
        super(Spec.of(2, 10, -1, 1), NO_LIMIT, seed);
        beginEpisode();
    }

    @Override
    void reset() {
        shown = draw();
        dealer.set(shown, shown == ACE);
        player.set(0, false);
        player.add(draw());
        player.add(draw());
    }

    private int draw() {
        return Math.min(TEN, ACE + random.nextInt(RANKS));
    }

    @Override
    double move(int action) {
        if (action == HIT) {
            player.add(draw());
            return player.isBust() ? -1 : 0;
        }
        while (dealer.total() < DEALER_STICKS) {
            dealer.add(draw());
        }
        return dealer.isBust() ? 1 : Integer.signum(player.total() - dealer.total());
    }

    @Override
    boolean isTerminal() {
        return player.isBust() || dealer.total() >= DEALER_STICKS;
    }

    @Override
    long observe() {
        return (long) player.total() << 5 | shown << 1 | (player.isSoft() ? 1 : 0);
    }

    @Override
    public String render() {
        return "player " + player + "\ndealer " + dealer;
    }

    @Override
    int[] taskState() {
        return new int[] {shown, player.pips, player.hasAce ? 1 : 0, dealer.pips, dealer.hasAce ? 1 : 0};
    }

    @Override
    int[] taskStateBounds() {
        return new int[] {TEN + 1, BEST + TEN + 1, 2, DEALER_STICKS + TEN, 2};
    }

    @Override
    void setTaskState(int[] state) {
        shown = state[0];
        player.set(state[1], state[2] != 0);
        dealer.set(state[3], state[4] != 0);
    }

    private static final class Hand {
        /** The sum, with every ace as 1. */
        int pips;

        boolean hasAce;

        void set(int pips, boolean hasAce) {
            this.pips = pips;
            this.hasAce = hasAce;
        }

        void add(int card) {
            set(pips + card, hasAce || card == ACE);
        }

        /** Whether an ace counts as 11. */
        boolean isSoft() {
            return hasAce && pips + TEN <= BEST;
        }

        int total() {
            return isSoft() ? pips + TEN : pips;
        }

        boolean isBust() {
            return pips > BEST;
        }

        @Override
        public String toString() {
            return total() + (isBust() ? ", bust" : isSoft() ? ", soft" : "");
        }
    }
}
