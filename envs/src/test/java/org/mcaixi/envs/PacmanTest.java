package org.mcaixi.envs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.envs.PacmanMaze.SIDE;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mcaixi.random.SplitMix;

class PacmanTest {
    private static final int FAR_CORNER = 0;
    private static final int FIRST_ITEM = 2 + 2 * PacmanMaze.GHOSTS;

    /** All ghosts in one cell, and food only where it is listed. */
    private static Pacman scene(int pacman, int power, int ghosts, int... food) {
        int[] state = new int[FIRST_ITEM + PacmanMaze.CELLS];
        state[0] = pacman;
        state[1] = power;
        IntStream.range(0, PacmanMaze.GHOSTS).forEach(ghost -> state[2 + 2 * ghost] = ghosts);
        Arrays.stream(food).forEach(cell -> state[FIRST_ITEM + cell] = 1);
        state[FIRST_ITEM + 12 * SIDE] = 2;
        Pacman world = new Pacman(1);
        world.setState(state);
        return world;
    }

    @Test
    void theObservationIsWallsGhostsSmellFoodAndPower() {
        int at = PacmanMaze.START;
        assertThat(scene(at, 3, at + 5, at - 3).observe()).isEqualTo(0b0011_0100_011_1000_1);
    }

    @Test
    void theLastFoodPaysAndRestarts() {
        Pacman world = scene(PacmanMaze.START + 2, 0, FAR_CORNER, PacmanMaze.START + 3);
        world.step(Moves.RIGHT);
        assertThat(world.reward()).isEqualTo(109);
        assertThat(world.state()[0]).isEqualTo(PacmanMaze.START);
    }

    @Test
    void aHuntingGhostCatchesPacmanAtAWall() {
        Pacman world = scene(PacmanMaze.START, 0, PacmanMaze.START + 1, FAR_CORNER);
        world.step(Moves.UP);
        assertThat(world.reward()).isEqualTo(-60);
    }

    @Test
    void aGhostMetWhilePoweredGoesHomeForNothing() {
        Pacman world = scene(PacmanMaze.START, 5, PacmanMaze.START + 1, FAR_CORNER);
        world.step(Moves.RIGHT);
        assertThat(world.reward()).isEqualTo(-1);
        assertThat(PacmanMaze.distance(world.state()[2], PacmanMaze.home(0))).isEqualTo(1);
    }

    @Test
    void aPillLastsFifteenCycles() {
        Pacman world = scene(12 * SIDE + 1, 0, SIDE - 1, FAR_CORNER);
        int powered = 0;
        for (int cycle = 0; cycle < 18; cycle++) {
            world.step(Moves.LEFT);
            powered += (int) (world.observation() & 1);
        }
        assertThat(powered).isEqualTo(15);
    }

    @Test
    void theMiddleRowWrapsButSightDoesNot() {
        Pacman world = scene(8 * SIDE, 0, FAR_CORNER, 9 * SIDE - 2);
        assertThat(world.observe() & 0b1000_0000_000_1000_0).isZero();
        world.step(Moves.LEFT);
        assertThat(world.state()[0]).isEqualTo(9 * SIDE - 1);
    }

    @Test
    void aGhostHuntsForFiveCyclesThenWandersForFive() {
        Ghost ghost = new Ghost(0);
        SplitMix random = new SplitMix(1);
        int[] approaches = new int[12];
        for (int trial = 0; trial < 200; trial++) {
            ghost.goHome();
            for (int cycle = 0; cycle < approaches.length; cycle++) {
                ghost.cell = PacmanMaze.START + 2;
                ghost.move(PacmanMaze.START, false, random);
                approaches[cycle] += ghost.cell == PacmanMaze.START + 1 ? 1 : 0;
            }
        }
        assertThat(Arrays.stream(approaches)
                        .mapToObj(count -> count == 200 ? "H" : "w")
                        .collect(Collectors.joining()))
                .isEqualTo("HHHHHwwwwwHH");
    }
}
