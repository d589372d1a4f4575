package org.mcaixi.experiments.run;

import java.util.Map;
import java.util.Optional;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Settings;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.players.Adviser;
import org.mcaixi.experiments.players.Player;

/**
 * A player in a world: {@link RunPlan#cycles} of learning with exploration, then {@link RunPlan#evalCycles} of greedy
 * play, during which it goes on learning unless the plan {@linkplain RunPlan#isEvalFrozen freezes} it. The caller owns
 * the loop.
 *
 * <p>An episode begins with its first cycle, so between cycles the world still shows how the last one ended. Episodes
 * take no notice of the phases.
 */
public final class Run implements AutoCloseable {
    final World world;
    final Player player;
    final Tally learning;
    final LearningCurve curve;
    final Episode episode;
    Tally evaluation;

    /** Null unless the plan {@linkplain RunPlan#suggests suggests}. */
    final @Nullable Adviser adviser;

    private final @Nullable Agent agent;
    private final Histogram latency = new Histogram(2);
    private final Fingerprint fingerprint;
    private final double discount;
    private RunPlan plan;

    /** The age at which the player must next be told of its phase. */
    private long nextChange;

    private boolean evaluating;
    private int action;

    Run(
            RunPlan plan,
            World world,
            Player player,
            @Nullable Adviser adviser,
            Tally learning,
            Tally evaluation,
            LearningCurve curve,
            Episode episode) {
        this.plan = plan;
        this.world = world;
        this.player = player;
        this.adviser = adviser;
        this.agent = player.agent().orElse(null);
        this.learning = learning;
        this.evaluation = evaluation;
        this.curve = curve;
        this.episode = episode;
        this.discount = plan.blueprint().discount().orElse(1);
        this.fingerprint = new Fingerprint(learning.cycles() + evaluation.cycles());
    }

    /** @throws IllegalArgumentException if the player cannot be built with the plan's settings */
    public static Run start(RunPlan plan) {
        plan.checkPlayable();
        World world = plan.blueprint().create(plan.settings().seed());
        Player player = plan.playerKind().create(plan.blueprint(), plan.playerSettings());
        return new Run(
                plan, world, player, newAdviser(plan), new Tally(), new Tally(), new LearningCurve(), new Episode());
    }

    static @Nullable Adviser newAdviser(RunPlan plan) {
        return plan.suggests() ? new Adviser(plan.blueprint().host().orElseThrow(), plan.playerSettings()) : null;
    }

    /**
     * An independent run that goes straight on to its evaluation, which this one will know nothing of.
     *
     * @param changes to how the agent searches
     */
    public Run forkEvaluation(Map<String, ?> changes) {
        RunPlan forked = plan.withAll(changes).with(RunSettings.CYCLES, age());
        Tally past = new Tally();
        past.addAll(learning);
        past.addAll(evaluation);
        return new Run(
                forked,
                world.copyInto(plan.blueprint().create(0)),
                player.copy(),
                adviser == null ? null : adviser.copy(),
                past,
                new Tally(),
                new LearningCurve(),
                episode.copy());
    }

    /**
     * Plays one cycle.
     *
     * @throws java.util.concurrent.CancellationException after {@link #cancel}; the run may then be saved, or go on
     */
    public void step() {
        if (age() >= nextChange) {
            enterPhase();
        }
        if (isBetweenEpisodes()) {
            beginEpisode();
        }
        if (adviser != null && agent != null) {
            agent.suggest(adviser.suggestion());
        }
        long simulationsBefore = simulationCount();
        long start = System.nanoTime();
        action = player.act();
        long decided = System.nanoTime();
        world.step(action);
        player.observe(world);
        if (adviser != null) {
            adviser.observe(action, world);
        }

        long simulations = simulationCount() - simulationsBefore;
        boolean searched = simulations > 0 || (agent != null && agent.actionVisits(action) > 0);
        if (searched) {
            latency.recordValue(decided - start);
        }
        phase().add(world.reward(), simulations, searched ? decided - start : 0);
        curve.add(world.reward(), System.nanoTime() - start, agent == null ? 0 : agent.bytes());
        fingerprint.add(action, Fingerprint.observationOf(world), world.reward());
        episode.add(world.reward(), discount);
        if (world.ending() != Ending.NONE) {
            phase().addEpisode(episode);
            curve.addEpisode(episode.totalReward());
        }
    }

    /** Ends the search under way, or else the next, and with it its {@link #step}. Any thread may call this. */
    public void cancel() {
        if (agent != null) {
            agent.cancel();
        }
    }

    boolean isBetweenEpisodes() {
        // A cancelled step may have begun an episode that has no cycle yet.
        boolean begun = episode.cycles() > 0 || (agent != null && agent.isInEpisode());
        return hasEpisodes() && (!begun || world.ending() != Ending.NONE);
    }

    private void beginEpisode() {
        // A new world already shows a first observation.
        if (world.ending() != Ending.NONE) {
            world.beginEpisode();
        }
        episode.begin(world.observation());
        player.beginEpisode(world.observation());
    }

    private long simulationCount() {
        return agent == null ? 0 : agent.simulationCount();
    }

    private void enterPhase() {
        evaluating = age() >= plan.cycles();
        boolean frozen = age() >= plan.freezeAt();
        nextChange = Math.min(evaluating ? Long.MAX_VALUE : plan.cycles(), frozen ? Long.MAX_VALUE : plan.freezeAt());
        player.setExploring(!evaluating && !frozen);
        // For the paper's rivals, the age of freezing only ends exploration.
        player.setFrozen((frozen && !plan.playerKind().isPapersRival()) || (evaluating && plan.isEvalFrozen()));
        if (agent != null) {
            configure(agent, plan);
        }
    }

    private void configure(Agent target, RunPlan by) {
        Settings settings = age() >= by.cycles() ? by.evalSettings() : by.settings();
        if (!settings.equals(target.settings())) {
            target.reconfigure(settings);
        }
    }

    /**
     * Goes on under a changed plan. If learning is extended past an evaluation, that one's cycles count as learning.
     *
     * @throws IllegalArgumentException if the change would rewrite the past, or the agent cannot take it
     */
    public void revise(RunPlan revised) {
        if (revised.cycles() != plan.cycles() && revised.cycles() < age()) {
            throw new IllegalArgumentException("cycles count from the agent's birth, so they must be at least its age, "
                    + age() + ", but were " + revised.cycles());
        }
        if (agent != null) {
            configure(agent, revised);
        }
        if (revised.cycles() != plan.cycles()) {
            learning.addAll(evaluation);
            evaluation = new Tally();
        }
        plan = revised;
        nextChange = 0;
    }

    public long age() {
        return learning.cycles() + evaluation.cycles();
    }

    public boolean isFinished() {
        return age() >= plan.totalCycles();
    }

    /** Whether the last cycle was an evaluation's. */
    public boolean isEvaluating() {
        return evaluating;
    }

    /** The last cycle's action; its percept is the {@link #world}'s. */
    public int action() {
        return action;
    }

    public boolean hasEpisodes() {
        return world.spec().hasEpisodes();
    }

    /** The last cycle's episode, if the run {@link #hasEpisodes}. The {@link #world} says whether it has ended. */
    public Episode episode() {
        return episode;
    }

    public RunPlan plan() {
        return plan;
    }

    public World world() {
        return world;
    }

    public Optional<Agent> agent() {
        return Optional.ofNullable(agent);
    }

    public boolean isModelFull() {
        return agent != null && agent.isFull();
    }

    public Tally learning() {
        return learning;
    }

    public Tally evaluation() {
        return evaluation;
    }

    /** The tally that the last cycle went into. */
    public Tally phase() {
        return evaluating ? evaluation : learning;
    }

    public LearningCurve curve() {
        return curve;
    }

    public Fingerprint fingerprint() {
        return fingerprint;
    }

    /** The nanoseconds of each decision that searched, since the run was started or loaded. */
    public Histogram latency() {
        return latency;
    }

    @Override
    public void close() {
        player.close();
    }
}
