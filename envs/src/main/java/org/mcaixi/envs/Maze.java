package org.mcaixi.envs;

/** Plays a {@link MazePlan}. As in the programs that define it, the actions are 0 left, 1 up, 2 right and 3 down. */
final class Maze extends World {
    static final int ACTIONS = 4;

    private static final int[] MOVES = {Moves.LEFT, Moves.UP, Moves.RIGHT, Moves.DOWN};

    private final MazePlan plan;
    private int cell;

    Maze(MazePlan plan, long seed) {
        super(plan.spec, seed);
        this.plan = plan;
        restart();
    }

    private void restart() {
        cell = plan.restarts[random.nextInt(plan.restarts.length)];
    }

    /** The square that an action tries to enter: off the edge, the agent's own. */
    private int target(int action) {
        int row = cell / plan.columns + Moves.rowStep(MOVES[action]);
        int column = cell % plan.columns + Moves.columnStep(MOVES[action]);
        return row < 0 || row >= plan.rows || column < 0 || column >= plan.columns ? cell : row * plan.columns + column;
    }

    @Override
    double play(int action) {
        int target = target(action);
        if (plan.layout.charAt(target) == MazePlan.TELEPORT) {
            restart();
        } else if (plan.layout.charAt(target) != MazePlan.WALL) {
            cell = target;
        }
        return plan.rewards[target];
    }

    @Override
    long observe() {
        return switch (plan.encoding) {
            case UNINFORMATIVE -> 0;
            case WALLS -> walls();
            case COORDINATES -> cell;
        };
    }

    /** The edge counts as a wall. */
    private int walls() {
        int walls = 0;
        for (int action = 0; action < ACTIONS; action++) {
            int target = target(action);
            walls |= target == cell || plan.layout.charAt(target) == MazePlan.WALL ? 1 << action : 0;
        }
        return walls;
    }

    @Override
    public String render() {
        return Pictures.grid(plan.rows, plan.columns, at -> at == cell ? 'A' : plan.layout.charAt(at));
    }

    @Override
    int[] state() {
        return new int[] {cell};
    }

    @Override
    int[] stateBounds() {
        return new int[] {plan.layout.length()};
    }

    @Override
    void setState(int[] state) {
        cell = state[0];
    }
}
