package org.mcaixi.envs;

import java.util.List;
import org.mcaixi.Spec;

/** An opponent who repeats rock after winning with it, and otherwise plays at random. The observation is its move. */
final class BiasedRockPaperScissors extends World {
    private static final List<String> HANDS = List.of("rock", "paper", "scissors");
    private static final int ROCK = 0;
    private static final int SCISSORS = 2;

    private int agent;
    private int opponent;

    BiasedRockPaperScissors(long seed) {
        super(Spec.of(3, 2, -1, 1), seed);
    }

    @Override
    double play(int action) {
        boolean wonWithRock = opponent == ROCK && agent == SCISSORS;
        opponent = wonWithRock ? ROCK : random.nextInt(3);
        agent = action;
        // Each hand beats the one before it, round the circle.
        return Math.floorMod(agent - opponent + 1, 3) - 1;
    }

    @Override
    long observe() {
        return opponent;
    }

    @Override
    public String render() {
        return "agent     " + HANDS.get(agent) + "\nopponent  " + HANDS.get(opponent);
    }

    @Override
    int[] state() {
        return new int[] {agent, opponent};
    }

    @Override
    int[] stateBounds() {
        return new int[] {3, 3};
    }

    @Override
    void setState(int[] state) {
        agent = state[0];
        opponent = state[1];
    }
}
