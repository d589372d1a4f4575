package org.mcaixi.envs;

import org.mcaixi.Spec;

/** Bakker's T-maze: a cue at the start says which way to turn at the end of a corridor whose cells all look alike. */
final class TMaze extends EpisodicWorld {
    /** The actions that turn are also the cues that ask for them. */
    private static final int UP = 0;

    private static final int DOWN = 1;
    private static final int RIGHT = 2;
    private static final int NOT_TURNED = 2;

    private static final int IN_CORRIDOR = 2;
    private static final int AT_JUNCTION = 3;

    private static final double WRONG_TURN = -0.1;
    private static final double PRIZE = 4;

    private final int junction;
    private int position;
    private int cue;
    private int turn;

    TMaze(int corridor, int stepLimit, long seed) {
        super(Spec.ofRewardTable(4, 2, WRONG_TURN, 0, PRIZE), stepLimit, seed);
        this.junction = corridor + 1;
        beginEpisode();
    }

    @Override
    void reset() {
        position = 0;
        cue = random.nextInt(2);
        turn = NOT_TURNED;
    }

    @Override
    double move(int action) {
        if (action != UP && action != DOWN) {
            position = Moves.clamp(position + (action == RIGHT ? 1 : -1), junction + 1);
        } else if (position == junction) {
            turn = action;
            return turn == cue ? PRIZE : WRONG_TURN;
        }
        return 0;
    }

    @Override
    boolean isTerminal() {
        return turn != NOT_TURNED;
    }

    @Override
    long observe() {
        return position == 0 ? cue : position < junction ? IN_CORRIDOR : AT_JUNCTION;
    }

    @Override
    public String render() {
        return arm(UP)
                + '\n'
                + Pictures.grid(1, junction + 1, at -> at == position && !isTerminal() ? 'A' : '.')
                + '\n'
                + arm(DOWN);
    }

    private String arm(int side) {
        return "  ".repeat(junction) + (side == turn ? 'A' : side == cue ? '*' : '.');
    }

    @Override
    int[] taskState() {
        return new int[] {position, cue, turn};
    }

    @Override
    int[] taskStateBounds() {
        return new int[] {junction + 1, 2, NOT_TURNED + 1};
    }

    @Override
    void setTaskState(int[] state) {
        position = state[0];
        cue = state[1];
        turn = state[2];
    }
}
