package org.mcaixi.envs;

import org.mcaixi.Spec;

/** Gymnasium's FrozenLake: cross slippery ice to the goal without falling into a hole. */
final class FrozenLake extends EpisodicWorld {
    private static final String SMALL = "SFFF" + "FHFH" + "FFFH" + "HFFG";
    private static final String LARGE =
            "SFFFFFFF" + "FFFFFFFF" + "FFFHFFFF" + "FFFFFHFF" + "FFFHFFFF" + "FHHFFFHF" + "FHFFHFHF" + "FFFHFFFG";

    /** By action. Each is at a right angle to its neighbours, which are where it may slip. */
    private static final int[] MOVES = {Moves.LEFT, Moves.DOWN, Moves.RIGHT, Moves.UP};

    private final String map;
    private final int side;
    private int cell;

    private FrozenLake(String map, int side, int observationBits, int stepLimit, long seed) {
        super(Spec.of(MOVES.length, observationBits, 0, 1), stepLimit, seed);
        this.map = map;
        this.side = side;
        beginEpisode();
    }

    static FrozenLake small(long seed) {
        return new FrozenLake(SMALL, 4, 4, 100, seed);
    }

    static FrozenLake large(long seed) {
        return new FrozenLake(LARGE, 8, 6, 200, seed);
    }

    @Override
    void reset() {
        cell = 0;
    }

    @Override
    double move(int action) {
        int slip = random.nextInt(3) - 1;
        cell = Moves.from(cell, MOVES[Math.floorMod(action + slip, MOVES.length)], side, side);
        return map.charAt(cell) == 'G' ? 1 : 0;
    }

    @Override
    boolean isTerminal() {
        return map.charAt(cell) == 'G' || map.charAt(cell) == 'H';
    }

    @Override
    long observe() {
        return cell;
    }

    @Override
    public String render() {
        return Pictures.grid(side, side, at -> at == cell ? 'A' : symbol(map.charAt(at)));
    }

    private static char symbol(char ground) {
        return ground == 'H' ? 'O' : ground == 'G' ? '*' : '.';
    }

    @Override
    int[] taskState() {
        return new int[] {cell};
    }

    @Override
    int[] taskStateBounds() {
        return new int[] {map.length()};
    }

    @Override
    void setTaskState(int[] state) {
        cell = state[0];
    }
}
