package org.mcaixi.envs;

import static org.mcaixi.envs.PacmanMaze.BLOCKED;
import static org.mcaixi.envs.PacmanMaze.CELLS;
import static org.mcaixi.envs.PacmanMaze.SIDE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mcaixi.Spec;

/**
 * Partially observable Pacman. The observation, highest bit first: walls (4), ghosts in sight (4), food within 2, 3
 * and 4 (3), food in sight (4), powered (1); each group of four is in the order of the moves.
 */
final class Pacman extends World {
    private static final int MOVE = -1;
    private static final int WALL = -10;
    private static final int EATING = 10;
    private static final int CAUGHT = -50;
    private static final int CLEARED = 100;

    private static final int POWER_CYCLES = 15;
    private static final int NEAREST_SMELL = 2;
    private static final int FARTHEST_SMELL = 4;

    private static final int NOTHING = 0;
    private static final int FOOD = 1;
    private static final int PILL = 2;

    private final int[] items = new int[CELLS];
    private final Ghost[] ghosts = new Ghost[PacmanMaze.GHOSTS];
    private int foodLeft;
    private int pacman;
    private int power;

    Pacman(long seed) {
        super(Spec.of(Moves.COUNT, 16, WALL + CAUGHT, MOVE + EATING + CLEARED), seed);
        Arrays.setAll(ghosts, ghost -> new Ghost(PacmanMaze.home(ghost)));
        restart();
    }

    private void restart() {
        for (int cell = 0; cell < CELLS; cell++) {
            char square = PacmanMaze.at(cell);
            items[cell] = square == 'o' ? PILL : square == '.' && random.chance(0.5) ? FOOD : NOTHING;
        }
        for (Ghost ghost : ghosts) {
            ghost.goHome();
        }
        countFood();
        pacman = PacmanMaze.START;
        power = 0;
    }

    private void countFood() {
        foodLeft = 0;
        for (int item : items) {
            foodLeft += item == FOOD ? 1 : 0;
        }
    }

    @Override
    double play(int action) {
        power = Math.max(0, power - 1);
        int reward = moveAndEat(action);
        if (foodLeft == 0) {
            restart();
            return reward + CLEARED;
        }
        if (meetGhosts() || moveGhostsAndMeet()) {
            restart();
            return reward + CAUGHT;
        }
        return reward;
    }

    private int moveAndEat(int action) {
        int next = PacmanMaze.neighbour(pacman, action);
        if (next == BLOCKED) {
            return WALL;
        }
        pacman = next;
        int item = items[pacman];
        items[pacman] = NOTHING;
        if (item == PILL) {
            power = POWER_CYCLES;
        }
        if (item == FOOD) {
            foodLeft--;
            return MOVE + EATING;
        }
        return MOVE;
    }

    private boolean moveGhostsAndMeet() {
        for (Ghost ghost : ghosts) {
            ghost.move(pacman, power > 0, random);
        }
        return meetGhosts();
    }

    /** True if Pacman is caught; while it is powered, the ghosts that it meets go home instead. */
    private boolean meetGhosts() {
        for (Ghost ghost : ghosts) {
            if (ghost.cell == pacman) {
                if (power == 0) {
                    return true;
                }
                ghost.goHome();
            }
        }
        return false;
    }

    @Override
    long observe() {
        long walls = 0;
        long ghostsSeen = 0;
        long foodSeen = 0;
        for (int move = 0; move < Moves.COUNT; move++) {
            int bit = 1 << (Moves.COUNT - 1 - move);
            walls |= PacmanMaze.neighbour(pacman, move) == BLOCKED ? bit : 0;
            for (int cell = PacmanMaze.nextInSight(pacman, move);
                    cell != BLOCKED;
                    cell = PacmanMaze.nextInSight(cell, move)) {
                ghostsSeen |= hasGhost(cell) ? bit : 0;
                foodSeen |= items[cell] == FOOD ? bit : 0;
            }
        }
        return walls << 12 | ghostsSeen << 8 | smell() << 5 | foodSeen << 1 | (power > 0 ? 1 : 0);
    }

    private long smell() {
        int nearest = Integer.MAX_VALUE;
        for (int down = -FARTHEST_SMELL; down <= FARTHEST_SMELL; down++) {
            int reach = FARTHEST_SMELL - Math.abs(down);
            for (int across = -reach; across <= reach; across++) {
                int cell = PacmanMaze.open(pacman / SIDE + down, pacman % SIDE + across);
                if (cell != BLOCKED && items[cell] == FOOD) {
                    nearest = Math.min(nearest, Math.abs(down) + Math.abs(across));
                }
            }
        }
        int bits = 0;
        for (int distance = NEAREST_SMELL; distance <= FARTHEST_SMELL; distance++) {
            bits = bits << 1 | (nearest <= distance ? 1 : 0);
        }
        return bits;
    }

    private boolean hasGhost(int cell) {
        for (Ghost ghost : ghosts) {
            if (ghost.cell == cell) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String render() {
        return Pictures.grid(SIDE, SIDE, this::symbol);
    }

    private int symbol(int cell) {
        if (cell == pacman) {
            return 'P';
        }
        if (hasGhost(cell)) {
            return power > 0 ? 'g' : 'G';
        }
        return PacmanMaze.at(cell) == '#' ? '#' : " .o".charAt(items[cell]);
    }

    @Override
    int[] state() {
        IntStream.Builder state = IntStream.builder().add(pacman).add(power);
        Arrays.stream(ghosts).forEach(ghost -> state.add(ghost.cell).add(ghost.timer));
        Arrays.stream(items).forEach(state);
        return state.build().toArray();
    }

    @Override
    int[] stateBounds() {
        IntStream.Builder bounds = IntStream.builder().add(CELLS).add(POWER_CYCLES + 1);
        Arrays.stream(ghosts).forEach(ghost -> bounds.add(CELLS).add(Ghost.MAX_TIMER + 1));
        Arrays.stream(items).forEach(item -> bounds.add(PILL + 1));
        return bounds.build().toArray();
    }

    @Override
    void setState(int[] state) {
        int next = 0;
        pacman = state[next++];
        power = state[next++];
        for (Ghost ghost : ghosts) {
            ghost.cell = state[next++];
            ghost.timer = state[next++];
        }
        System.arraycopy(state, next, items, 0, CELLS);
        countFood();
    }
}
