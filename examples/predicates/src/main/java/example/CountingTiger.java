package example;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.mcaixi.Agent;
import org.mcaixi.AgentBuilder;
import org.mcaixi.ContextKind;
import org.mcaixi.Environment;
import org.mcaixi.envs.Domain;
import org.mcaixi.spi.Past;

/** Tiger, where what matters is a count that no short suffix holds: how often each side has been heard. */
public final class CountingTiger {
    private static final int LISTEN = 0;
    private static final int OPEN_LEFT = 1;
    private static final long HEARD_LEFT = 1;

    private static final int SEEDS = 10;
    private static final int SIMULATIONS = 100;
    private static final int LEARNING_CYCLES = 2_000;
    private static final int GREEDY_CYCLES = 2_000;

    private CountingTiger() {}

    public static void main(String[] arguments) {
        report("the paper's agent", builder -> builder.settings(Domain.TIGER.settings()));
        report("suffixes", builder -> builder.context(ContextKind.SUFFIX).aftermath(0));
        report("learnt contexts", builder -> builder);
        report(
                "predicates",
                builder -> builder.depth(0)
                        .predicates(
                                (past, action) -> action == LISTEN,
                                (past, action) -> lead(past) == 0,
                                (past, action) -> lead(past) > 0 == (action == OPEN_LEFT),
                                (past, action) -> Math.abs(lead(past)) > 1,
                                (past, action) -> Math.abs(lead(past)) > 2));
    }

    /** How many more times the tiger has been heard on the left than on the right, since a door was opened. */
    private static int lead(Past past) {
        int lead = 0;
        for (int back = 1; back <= Past.CYCLES && past.observation(back) != 0; back++) {
            lead += past.observation(back) == HEARD_LEFT ? 1 : -1;
        }
        return lead;
    }

    private static void report(String name, UnaryOperator<AgentBuilder> contexts) {
        double[] rewards = LongStream.range(0, SEEDS)
                .mapToDouble(seed -> greedyReward(contexts, seed))
                .toArray();
        double mean = Arrays.stream(rewards).sum() / SEEDS;
        double squares =
                Arrays.stream(rewards).map(r -> (r - mean) * (r - mean)).sum();
        System.out.printf(Locale.ROOT, "%s: %.2f +- %.2f%n", name, mean, Math.sqrt(squares / (SEEDS - 1) / SEEDS));
    }

    private static double greedyReward(UnaryOperator<AgentBuilder> contexts, long seed) {
        Environment tiger = Domain.TIGER.create(seed);
        AgentBuilder tuned =
                Agent.builder(tiger.spec()).settings(Domain.TIGER.settings().tuned());
        Agent agent = contexts.apply(tuned).simulations(SIMULATIONS).seed(seed).build();
        play(agent, tiger, LEARNING_CYCLES);
        agent.setExploring(false);
        return play(agent, tiger, GREEDY_CYCLES);
    }

    private static double play(Agent agent, Environment environment, int cycles) {
        double earned = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            environment.step(agent.act());
            agent.observe(environment.observation(), environment.reward());
            earned += environment.reward();
        }
        return earned / cycles;
    }
}
