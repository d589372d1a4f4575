package org.mcaixi;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.mcaixi.auto.AutoModel;
import org.mcaixi.io.AtomicFile;
import org.mcaixi.mixture.Mixture;
import org.mcaixi.model.BitModel;
import org.mcaixi.model.Model;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.Guide;
import org.mcaixi.search.Brake;

/**
 * An MC-AIXI agent. The host owns the loop:
 *
 * <pre>{@code
 * Agent agent = Agent.builder(spec).depth(96).horizon(5).epsilon(0.99).decay(0.9999).build();
 * while (running) {
 *     environment.step(agent.act());
 *     agent.observe(environment.observation(), environment.reward());
 * }
 * }</pre>
 *
 * <p><b>Episodes.</b> If the spec {@linkplain Spec#withEpisodes has episodes}, each starts with {@link #beginEpisode},
 * and {@link #observe(long, double, Ending)} says when it stops. No search looks past a true end.
 *
 * <p><b>Errors.</b> A call out of order throws {@link IllegalStateException}, and a value outside the spec {@link
 * IllegalArgumentException}. Either leaves the agent as it was, and so does whatever the host's own predicates,
 * models, policy or clock throw. A search that throws loses only the slices of its decision.
 *
 * <p><b>Allocation.</b> Acting, searching and observing allocate nothing, except that a growing model takes up to
 * 128 KiB now and then, and a search tree or a journal doubles when it is outgrown. {@link AgentBuilder#reserve} avoids
 * both. {@link SimulatorKind#REFERENCE} allocates freely.
 *
 * <p><b>Threading.</b> Not thread-safe: call it from one thread at a time, except for {@link #cancel} and {@link
 * #close}. It starts no thread unless {@link AgentBuilder#threads} asks, and those work only during a call.
 */
public final class Agent implements AutoCloseable {
    final Model model;
    final Guide guide;
    final SplitMix random;
    final Progress progress;

    private final Spec spec;
    final Host host;
    private final Percept percept;
    private final Intake intake;
    private final Marks marks;
    private final Brake brake = new Brake();
    private Settings settings;
    private volatile Decider decider;

    Agent(Spec spec, Settings settings, Host host, Model model, Guide guide) {
        this.spec = spec;
        this.settings = settings;
        this.host = host;
        this.model = model;
        this.guide = guide;
        this.random = new SplitMix(SplitMix.at(settings.seed(), 1));
        this.progress = new Progress(spec.actions());
        this.percept = new Percept(spec, model);
        this.intake = new Intake(spec, guide, progress);
        this.marks = new Marks(spec.actions());
        this.decider = new Decider(spec, settings, host, model, guide, random, brake, progress.mask);
        progress.betweenEpisodes = spec.hasEpisodes();
    }

    /** Takes up a life that another agent began. */
    Agent resume(Progress saved, long randomState, DataInput keptBySearch) throws IOException {
        progress.copyFrom(saved);
        random.setState(randomState);
        decider.keeper().read(keptBySearch);
        return this;
    }

    void writeKeptBySearch(DataOutput out) throws IOException {
        decider.keeper().write(out);
    }

    /** Starts building an agent for an environment of this spec. */
    public static AgentBuilder builder(Spec spec) {
        return new AgentBuilder(spec);
    }

    /**
     * Starts an episode, as is needed before the first action and after every ending. Called within an episode, it
     * cuts that one short, and gives up any action that awaits its percept. It is not a cycle: the observation enters
     * the context, but is not learnt.
     */
    public void beginEpisode(long observation) {
        requireOpen();
        intake.beginEpisode(percept.seeing(observation), decider);
    }

    /** As {@link #beginEpisode(long)}, with a number for each of the spec's {@linkplain Spec#ofFields fields}. */
    public void beginEpisode(double[] observation) {
        requireOpen();
        intake.beginEpisode(percept.seeing(observation), decider);
    }

    /** False just when {@link #beginEpisode} must come next; so always true for a spec without episodes. */
    public boolean isInEpisode() {
        return !progress.betweenEpisodes;
    }

    /**
     * Says which actions are on offer in this cycle, with a flag for each. No other is chosen, however the agent acts.
     * It comes before any search, whose slices it drops, and holds until the next percept.
     */
    public void offer(boolean[] offered) {
        requireBetweenCycles("offer");
        progress.requireEpisode("offer");
        spec.checkMask(offered);
        decider.offer(offered);
    }

    /**
     * Chooses an action, after searching until this decision has had {@link AgentBuilder#simulations} in all. A
     * simulation takes time in proportion to the horizon times the bits of a percept.
     */
    public int act() {
        openDecision("act");
        progress.simulations += decider.run(decider.outstanding());
        return actNow();
    }

    /**
     * Chooses an action, after searching until the {@linkplain AgentBuilder#clock clock} reaches {@code deadlineNanos}.
     * It overshoots by about one simulation, and gives a legal action even if the deadline has passed.
     */
    public int act(long deadlineNanos) {
        searchUntil(deadlineNanos);
        return actNow();
    }

    /** Chooses an action from the slices searched so far, at random if there were none. Takes O(actions). */
    public int actNow() {
        openDecision("act");
        progress.pendingAction = decider.choose(progress.exploring);
        progress.planned = decider.hasSearched();
        return progress.pendingAction;
    }

    /** Says that the host took this action in place of the one just chosen. Comes before {@link #observe}. */
    public void replaceAction(int action) {
        requireOpen();
        intake.replaceAction(action);
    }

    /**
     * Ends the search under way, or else the next one, within a simulation. Its call throws {@link
     * java.util.concurrent.CancellationException}, and may be made again with the same result. Any thread may call
     * this.
     */
    public void cancel() {
        brake.pull();
    }

    /**
     * Runs a slice of the next decision's search. Slices add up until the agent acts or its model changes.
     *
     * @return the simulations run: 0 if this cycle explores at random
     */
    public int search(int simulations) {
        Checks.between("simulations", simulations, 0, Integer.MAX_VALUE);
        openDecision("search");
        int ran = decider.run(simulations);
        progress.simulations += ran;
        return ran;
    }

    /**
     * As {@link #search}, until the {@linkplain AgentBuilder#clock clock} reaches {@code deadlineNanos}.
     *
     * @return the simulations run
     */
    public int searchUntil(long deadlineNanos) {
        openDecision("search");
        int ran = decider.runUntil(deadlineNanos);
        progress.simulations += ran;
        return ran;
    }

    private void openDecision(String call) {
        requireBetweenCycles(call);
        progress.requireEpisode(call);
        decider.open(progress.age, progress.exploring);
    }

    /**
     * The latest search's estimate of an action's return over the horizon, with any {@linkplain AgentBuilder#aftermath
     * aftermath}; NaN if it did not try the action.
     */
    public double actionValue(int action) {
        spec.checkAction(action);
        return decider.values().value(action);
    }

    /** How many of the latest search's simulations began with an action. */
    public long actionVisits(int action) {
        spec.checkAction(action);
        return decider.values().visits(action);
    }

    /**
     * Learns the percept that followed the last action. Takes time in proportion to its bits and, typically, the log of
     * the agent's age. Without episodes, one percept may come before the first action; it only enters the context.
     */
    public void observe(long observation, double reward) {
        observe(observation, reward, Ending.NONE);
    }

    /** As {@link #observe(long, double)}, for a cycle that may be the last of its episode. */
    public void observe(long observation, double reward, Ending ending) {
        requireOpen();
        intake.observe(percept.seeing(observation).earning(reward, ending), decider);
    }

    /** As {@link #observe(long, double, Ending)}, with a number for each field. */
    public void observe(double[] observation, double reward, Ending ending) {
        requireOpen();
        intake.observe(percept.seeing(observation).earning(reward, ending), decider);
    }

    /** Learns a whole cycle whose action the host chose itself, in place of {@link #act} and {@link #observe}. */
    public void record(int action, long observation, double reward) {
        record(action, observation, reward, Ending.NONE);
    }

    /** As {@link #record(int, long, double)}, for a cycle that may be the last of its episode. */
    public void record(int action, long observation, double reward, Ending ending) {
        requireOpen();
        intake.record(action, percept.seeing(observation).earning(reward, ending), decider);
    }

    /** As {@link #record(int, long, double, Ending)}, with a number for each field. */
    public void record(int action, double[] observation, double reward, Ending ending) {
        requireOpen();
        intake.record(action, percept.seeing(observation).earning(reward, ending), decider);
    }

    /**
     * The model's probability of a percept that does not truly end an episode, if the next action is the one given.
     * Costs about two observations.
     */
    public double probability(int action, long observation, double reward) {
        return probability(action, observation, reward, Ending.NONE);
    }

    /**
     * The model's probability of a percept together with its ending. Cuts are not predicted, so {@link
     * Ending#TRUNCATED} gives the same as {@link Ending#NONE}.
     */
    public double probability(int action, long observation, double reward, Ending ending) {
        requireOpen();
        return intake.probability(action, percept.seeing(observation).earning(reward, ending));
    }

    /** As {@link #probability(int, long, double, Ending)}, with a number for each field. */
    public double probability(int action, double[] observation, double reward, Ending ending) {
        requireOpen();
        return intake.probability(action, percept.seeing(observation).earning(reward, ending));
    }

    /**
     * Opens a mark, to which {@link #revert} can go back. Marks nest. While one is open, learning keeps a journal of
     * what it overwrites, outside the memory budget; it allocates only when it grows longer than ever before.
     */
    public void mark() {
        requireOpen();
        marks.open(progress);
        model.mark();
        guide.mark();
    }

    /**
     * Closes the latest mark, and restores the model (bit for bit, except the reference), the age, the episode and
     * any pending action. The generator goes on. Takes less time than the learning that it undoes.
     */
    public void revert() {
        progress.rewindTo(marks.close("revert"));
        model.revert();
        guide.revert();
        decider.keeper().forget();
        decider.abandon();
    }

    /** Closes the latest mark and keeps what has been learnt since. */
    public void commit() {
        marks.close("commit");
        model.commit();
        guide.commit();
    }

    /** Turns ε-greedy or softmax exploration on, as it starts, or off, as for an evaluation. */
    public void setExploring(boolean exploring) {
        progress.exploring = exploring;
        decider.abandon();
    }

    /** See {@link #setExploring}. */
    public boolean isExploring() {
        return progress.exploring;
    }

    /** Freezes or thaws the model. While it is frozen, cycles move the context on but teach it nothing. */
    public void setFrozen(boolean frozen) {
        progress.frozen = frozen;
    }

    /** See {@link #setFrozen}. */
    public boolean isFrozen() {
        return progress.frozen;
    }

    /**
     * Changes how the agent searches and explores, which allocates a new search tree.
     *
     * @throws IllegalArgumentException if a setting of the model differs, or the horizon, simulator, rollout, reuse,
     *     seed or memory
     */
    public void reconfigure(Settings newSettings) {
        requireOpen();
        settings.checkSameModel(newSettings);
        Decider replacement = new Decider(spec, newSettings, host, model, guide, random, brake, progress.mask);
        decider.close();
        decider = replacement;
        settings = newSettings;
        if (brake.isLocked()) { // Another thread closed the agent meanwhile.
            replacement.close();
        }
    }

    /** The spec that the agent was built for. */
    public Spec spec() {
        return spec;
    }

    /** The present settings. */
    public Settings settings() {
        return settings;
    }

    /** The cycles completed. */
    public long age() {
        return progress.age;
    }

    /** The action that awaits its percept, if any; a loaded agent may have one. */
    public OptionalInt pendingAction() {
        return progress.pendingAction == Progress.NO_ACTION
                ? OptionalInt.empty()
                : OptionalInt.of(progress.pendingAction);
    }

    /** The simulations run in the agent's life. */
    public long simulationCount() {
        return progress.simulations;
    }

    /** The nodes of the model. */
    public long nodes() {
        return model.nodes();
    }

    /** The bytes that the model's nodes and history use; more may be reserved. */
    public long bytes() {
        return model.bytes() + guide.bytes();
    }

    /** The natural log of the probability of all the percepts learnt from, given the actions. */
    public double logProbability() {
        return model.logProbability();
    }

    /**
     * Whether the model is out of memory. Until there is room again it {@linkplain #isForgetting forgets}, or else goes
     * on learning in the nodes that it has.
     */
    public boolean isFull() {
        return model.isFull();
    }

    /** Whether the model is full and makes room by forgetting its oldest experience, as all but the paper's do. */
    public boolean isForgetting() {
        return model.isForgetting();
    }

    /** The posterior of each model in the mixture: the host's, then the agent's own, then its variants. Allocates. */
    public double[] mixtureWeights() {
        return model instanceof Mixture mixture ? mixture.weights() : new double[] {1};
    }

    /**
     * The most probable suffix tree of each context tree, in the order of the percept's bits: the observation's, that
     * of a true end if there are episodes, and the reward's. None unless the model is FAC-CTW or CTW as the paper has
     * them. O(nodes); allocates.
     */
    public List<SuffixTree> mostProbableTrees() {
        return model instanceof BitModel bits ? SuffixTrees.mostProbable(bits, bits.shape()) : List.of();
    }

    /** What an {@linkplain Settings#auto auto} agent has learnt, with at most this many states; else empty. Slow. */
    public Optional<Insight> insight(int states) {
        return model instanceof AutoModel auto ? Optional.of(new Insights(spec).of(auto, states)) : Optional.empty();
    }

    /**
     * An independent agent that will do just what this one would, for evaluating without disturbing it. Takes as much
     * memory again, and threads of its own if this one has them. No mark may be open.
     */
    public Agent copy() {
        marks.requireNone("copy");
        return AgentCodec.copy(this);
    }

    /** Writes a snapshot and flushes, but does not close, the stream. Slices not yet acted on are left out. */
    public void save(OutputStream out) throws IOException {
        marks.requireNone("save");
        AgentCodec.write(this, out);
    }

    /** Writes a snapshot atomically and syncs it: whatever happens, the file is the old one or the new one, whole. */
    public void save(Path file) throws IOException {
        marks.requireNone("save");
        AtomicFile.write(file, out -> AgentCodec.write(this, out));
    }

    /**
     * Reads the snapshot of an agent, or of a run, and nothing after it. The model is relearnt from its history, so
     * this takes as long as that many calls of {@link #observe}.
     *
     * @throws SnapshotException if it is foreign, too new, truncated or corrupt
     */
    public static Agent load(InputStream in) throws IOException {
        return AgentCodec.read(in, Host.DEFAULT, UnaryOperator.identity());
    }

    /** As {@link #load(InputStream)}, but checks the whole file before the slow work starts. */
    public static Agent load(Path file) throws IOException {
        return AgentCodec.read(file, Host.DEFAULT, UnaryOperator.identity());
    }

    /** As {@link #load(Path)}, with a new {@linkplain AgentBuilder#memory budget}. Given more, a full model grows. */
    public static Agent load(Path file, long memory) throws IOException {
        Setting.MEMORY.check().accept(memory);
        return AgentCodec.read(file, Host.DEFAULT, saved -> saved.withBudget(memory, false));
    }

    /**
     * Stops the search threads, if any. Any thread may call it: a search under way ends as for {@link #cancel}. A
     * closed agent can still be read, copied and saved.
     */
    @Override
    public void close() {
        brake.lock();
        decider.close();
    }

    private void requireOpen() {
        if (brake.isLocked()) {
            throw new IllegalStateException("the agent must be open, but it has been closed");
        }
    }

    private void requireBetweenCycles(String call) {
        requireOpen();
        progress.requireNoAction(call);
    }
}
