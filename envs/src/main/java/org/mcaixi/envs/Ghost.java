package org.mcaixi.envs;

import org.mcaixi.random.SplitMix;

/** A ghost wanders; near Pacman it hunts for a while, and must then wander for as long before it can hunt again. */
final class Ghost {
    private static final int RANGE = 5;
    private static final int HUNTING_CYCLES = 5;
    private static final int RESTING_CYCLES = 5;

    static final int MAX_TIMER = HUNTING_CYCLES + RESTING_CYCLES;

    private final int home;
    int cell;

    /** Counts down through the hunt and then the rest; 0 when the ghost is ready to hunt. */
    int timer;

    Ghost(int home) {
        this.home = home;
    }

    void goHome() {
        cell = home;
        timer = 0;
    }

    void move(int pacman, boolean frightened, SplitMix random) {
        if (timer == 0 && !frightened && PacmanMaze.distance(cell, pacman) <= RANGE) {
            timer = MAX_TIMER;
        }
        boolean hunting = timer > RESTING_CYCLES && !frightened;
        timer = Math.max(0, timer - 1);

        // A wandering ghost finds all its neighbours equally near.
        int chosen = cell;
        int nearest = Integer.MAX_VALUE;
        int ties = 0;
        for (int move = 0; move < Moves.COUNT; move++) {
            int next = PacmanMaze.neighbour(cell, move);
            if (next == PacmanMaze.BLOCKED) {
                continue;
            }
            int distance = hunting ? PacmanMaze.distance(next, pacman) : 0;
            if (distance < nearest) {
                nearest = distance;
                ties = 0;
            }
            if (distance == nearest && random.nextInt(++ties) == 0) {
                chosen = next;
            }
        }
        cell = chosen;
    }
}
