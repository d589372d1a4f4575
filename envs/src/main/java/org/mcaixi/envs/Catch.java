package org.mcaixi.envs;

import org.mcaixi.Spec;

/** Catch, from bsuite: move a paddle under a falling ball. */
final class Catch extends EpisodicWorld {
    private static final int ROWS = 10;
    private static final int COLUMNS = 5;
    private static final int FLOOR = ROWS - 1;
    private static final int STAY = 1;

    private int ballRow;
    private int ballColumn;
    private int paddle;

    Catch(long seed) {
        super(Spec.of(3, 10, -1, 1), NO_LIMIT, seed);
        beginEpisode();
    }

    @Override
    void reset() {
        ballRow = 0;
        ballColumn = random.nextInt(COLUMNS);
        paddle = COLUMNS / 2;
    }

    @Override
    double move(int action) {
        paddle = Moves.clamp(paddle + action - STAY, COLUMNS);
        ballRow++;
        return !isTerminal() ? 0 : paddle == ballColumn ? 1 : -1;
    }

    @Override
    boolean isTerminal() {
        return ballRow == FLOOR;
    }

    @Override
    long observe() {
        return (long) ballRow << 6 | ballColumn << 3 | paddle;
    }

    @Override
    public String render() {
        int ball = ballRow * COLUMNS + ballColumn;
        return Pictures.grid(ROWS, COLUMNS, at -> at == ball ? 'o' : at == FLOOR * COLUMNS + paddle ? '=' : '.');
    }

    @Override
    int[] taskState() {
        return new int[] {ballRow, ballColumn, paddle};
    }

    @Override
    int[] taskStateBounds() {
        return new int[] {ROWS, COLUMNS, COLUMNS};
    }

    @Override
    void setTaskState(int[] state) {
        ballRow = state[0];
        ballColumn = state[1];
        paddle = state[2];
    }
}
