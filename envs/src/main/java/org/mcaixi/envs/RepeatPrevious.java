package org.mcaixi.envs;

import java.util.Arrays;
import org.mcaixi.Spec;

/** RepeatPrevious, from POPGym: as a deck is dealt, name the suit that was shown three cards before the present one. */
final class RepeatPrevious extends EpisodicWorld {
    private static final String SUITS = "CDHS";
    private static final int CARDS = 52;
    private static final int LAG = 3;

    /** The suit of each card. */
    private final int[] deck = new int[CARDS];

    private int present;

    RepeatPrevious(long seed) {
        super(Spec.of(SUITS.length(), 2, -1, 1), NO_LIMIT, seed);
        beginEpisode();
    }

    /** Fisher and Yates's shuffle, inside out. */
    @Override
    void reset() {
        for (int card = 0; card < CARDS; card++) {
            int place = random.nextInt(card + 1);
            deck[card] = deck[place];
            deck[place] = card % SUITS.length();
        }
        present = 0;
    }

    @Override
    double move(int action) {
        int asked = present++ - LAG;
        return asked < 0 ? 0 : action == deck[asked] ? 1 : -1;
    }

    @Override
    boolean isTerminal() {
        return present == CARDS - 1;
    }

    @Override
    long observe() {
        return deck[present];
    }

    /** The cards so far, over a mark at the one to name. */
    @Override
    public String render() {
        StringBuilder picture = new StringBuilder();
        for (int card = 0; card < CARDS; card++) {
            picture.append(card <= present ? SUITS.charAt(deck[card]) : '.');
        }
        return picture + "\n" + (present < LAG ? " " : " ".repeat(present - LAG) + '^');
    }

    @Override
    int[] taskState() {
        return concat(deck, present);
    }

    @Override
    int[] taskStateBounds() {
        int[] cards = new int[CARDS];
        Arrays.fill(cards, SUITS.length());
        return concat(cards, CARDS);
    }

    @Override
    void setTaskState(int[] state) {
        System.arraycopy(state, 0, deck, 0, CARDS);
        present = state[CARDS];
    }
}
