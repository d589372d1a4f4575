package org.mcaixi;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.mcaixi.agent.AgentCodec;
import org.mcaixi.agent.AgentCore;
import org.mcaixi.agent.Rehearsal;
import org.mcaixi.assembly.HostHooks;
import org.mcaixi.auto.AutoAgent;
import org.mcaixi.check.Checks;
import org.mcaixi.io.AtomicFile;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.SettingValues;

/**
 * An agent: the paper's, unless its builder is given a {@linkplain AgentBuilder#preset preset}. The host owns the loop:
 *
 * <pre>{@code
 * Agent agent = Agent.builder(spec).preset(Settings::auto).build();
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
 * IllegalArgumentException}. Either leaves the agent as it was, and so does whatever the host's own predicates, models,
 * policy or clock throw. A search that throws loses only the slices of its decision.
 *
 * <p><b>Allocation.</b> Acting, searching and observing allocate nothing, except that a growing model takes up to 128
 * KiB now and then, and a search tree or a journal doubles when it is outgrown. {@link AgentBuilder#reserve} avoids
 * both. {@link SimulatorKind#REFERENCE} allocates freely.
 *
 * <p><b>Threading.</b> Not thread-safe: call it from one thread at a time, except for {@link #cancel} and {@link
 * #close}. It starts no thread unless {@link AgentBuilder#threads} asks, and those work only during a call.
 */
public final class Agent implements AutoCloseable {
    private final Spec spec;
    private final AgentCore core;

    Agent(Spec spec, AgentCore core) {
        this.spec = spec;
        this.core = core;
        Rehearsal.holdOnceFor(core);
    }

    Agent(AgentCore core) {
        this(new Spec(core.spec()), core);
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
        core.cycle().beginEpisode(core.percept(observation));
    }

    /** As {@link #beginEpisode(long)}, with a number for each of the spec's {@linkplain Spec#ofFields fields}. */
    public void beginEpisode(double[] observation) {
        core.cycle().beginEpisode(core.percept(observation));
    }

    /** False just when {@link #beginEpisode} must come next; so always true for a spec without episodes. */
    public boolean isInEpisode() {
        return core.isInEpisode();
    }

    /**
     * Says which actions are on offer in this cycle, with a flag for each; no other is chosen. It comes before any
     * search, whose slices it drops, and holds until the next percept. Later cycles are planned as if every action will
     * be on offer, or under auto every action that has ever been on offer in that state.
     */
    public void offer(boolean[] offered) {
        core.cycle().offer(offered);
    }

    /**
     * Says what the host's own rule would do in this cycle, before {@link #act}. The suggestions take turns with the
     * agent's own policies, and start in the lead. The action must be on offer; it drops any slices of the search, and
     * holds until the next percept. {@link AgentBuilder#maxDeviation} caps how often the agent plays another, and
     * {@link #stats} says who earns more.
     *
     * @throws IllegalStateException unless the agent is {@linkplain Settings#auto auto}
     */
    public void suggest(int action) {
        core.cycle().suggest(action);
    }

    /**
     * One more history, for one of many clients that all teach this agent. See {@link Actor} for how many can be open.
     *
     * @throws IllegalStateException unless the agent is {@linkplain Settings#auto auto}, or if too many are open
     */
    public Actor newActor() {
        return new Actor(spec, core.newActor());
    }

    /**
     * Finishes fitting all that the agent has been told, which a cycle does only a little of. Call it after a log. It
     * passes over the remembered steps a few dozen times, so it can take seconds. If the log is all that it knows, and
     * follows a simple rule that reacts to what it sees, it plays that rule until a policy has proved to earn more.
     *
     * @throws IllegalStateException unless the agent is {@linkplain Settings#auto auto}
     */
    public void settle() {
        core.settle();
    }

    /**
     * Chooses an action, after searching until this decision has had {@link AgentBuilder#simulations} in all. There is
     * no search if it explores at random, or under auto if the policy in turn needs none or its values have settled.
     */
    public int act() {
        return core.cycle().act();
    }

    /**
     * As {@link #act()}, but any search lasts until the {@linkplain AgentBuilder#clock clock} reaches the deadline. It
     * overshoots by about one simulation, and gives a legal action even if the deadline has passed.
     */
    public int act(long deadlineNanos) {
        searchUntil(deadlineNanos);
        return actNow();
    }

    /**
     * Chooses an action from the slices searched so far, and runs no simulation. With no slices, auto plays the policy
     * whose turn it is, and the other presets choose at random.
     */
    public int actNow() {
        return core.cycle().actNow();
    }

    /** Says that the host took this action in place of the one just chosen. Comes before {@link #observe}. */
    public void replaceAction(int action) {
        core.cycle().replaceAction(action);
    }

    /**
     * Ends the search under way, or else the next one, within a simulation. Its call throws {@link
     * java.util.concurrent.CancellationException}, and may be made again with the same result. Any thread may call
     * this.
     */
    public void cancel() {
        core.cancel();
    }

    /**
     * Runs a slice of the next decision's search. Slices add up until the agent acts or its model changes.
     *
     * @return the simulations run: 0 if this cycle explores at random, or under auto if its policy needs no search
     */
    public int search(int simulations) {
        return core.cycle().search(simulations);
    }

    /** As {@link #search}, until the {@linkplain AgentBuilder#clock clock} reaches {@code deadlineNanos}. */
    public int searchUntil(long deadlineNanos) {
        return core.cycle().searchUntil(deadlineNanos);
    }

    /**
     * The latest search's estimate of an action's return over the horizon, with any {@linkplain AgentBuilder#aftermath
     * aftermath}; NaN if it did not try the action. Under auto it needs no search, and is the whole discounted return
     * by the learner that the decision went by, whose discount may be shorter than the agent's. An action that nothing
     * speaks for then has the worst return possible, and a masked one minus infinity.
     */
    public double actionValue(int action) {
        return core.actionValue(action);
    }

    /** How many of the latest search's simulations began with an action. */
    public long actionVisits(int action) {
        return core.actionVisits(action);
    }

    /**
     * Learns the percept that followed the last action. The paper's model takes time in proportion to its bits and,
     * typically, the log of the agent's age. Tuned and auto also do a fixed amount of work on their next trees. Without
     * episodes, one percept may come before the first action; it only enters the context.
     */
    public void observe(long observation, double reward) {
        observe(observation, reward, Ending.NONE);
    }

    /** As {@link #observe(long, double)}, for a cycle that may be the last of its episode. */
    public void observe(long observation, double reward, Ending ending) {
        core.cycle().observe(Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /** As {@link #observe(long, double, Ending)}, with a number for each field. */
    public void observe(double[] observation, double reward, Ending ending) {
        core.cycle().observe(Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /** Learns a whole cycle whose action the host chose itself, in place of {@link #act} and {@link #observe}. */
    public void record(int action, long observation, double reward) {
        record(action, observation, reward, Ending.NONE);
    }

    /** As {@link #record(int, long, double)}, for a cycle that may be the last of its episode. */
    public void record(int action, long observation, double reward, Ending ending) {
        core.cycle().record(action, Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /** As {@link #record(int, long, double, Ending)}, with a number for each field. */
    public void record(int action, double[] observation, double reward, Ending ending) {
        core.cycle().record(action, Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /**
     * The model's probability of a percept that does not truly end an episode, if the next action is the one given.
     * Costs about two observations. Under auto a real reward stands for its class, of which the rewards so far fill up
     * to twelve, and a real field for its bin; one without bins is not predicted.
     */
    public double probability(int action, long observation, double reward) {
        return probability(action, observation, reward, Ending.NONE);
    }

    /**
     * The model's probability of a percept together with its ending. Cuts are not predicted, so {@link
     * Ending#TRUNCATED} gives the same as {@link Ending#NONE}.
     */
    public double probability(int action, long observation, double reward, Ending ending) {
        return core.cycle().probability(action, Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /** As {@link #probability(int, long, double, Ending)}, with a number for each field. */
    public double probability(int action, double[] observation, double reward, Ending ending) {
        return core.cycle().probability(action, Ending.complete(core.percept(observation), reward, ending, spec));
    }

    /**
     * Opens a mark, to which {@link #revert} can go back. Marks nest. While one is open, learning keeps a journal of
     * what it overwrites, outside the memory budget; it allocates only when it grows longer than ever before.
     * {@linkplain Actor Actors} must wait until every mark is closed, and so must saves, copies and policies.
     */
    public void mark() {
        core.mark();
    }

    /**
     * Closes the latest mark, and restores the model (bit for bit, except the reference), the age, the episode and
     * any pending action. The generator goes on. Takes less time than the learning that it undoes.
     */
    public void revert() {
        core.revert();
    }

    /**
     * Closes the latest mark and keeps what has been learnt since. Tuned and CTS put off work on their next trees while
     * a mark is open, so closing the last one does it all at once. Auto puts nothing off.
     */
    public void commit() {
        core.commit();
    }

    /**
     * Turns exploration on, as it starts, or off, as for an evaluation. Without it, auto plays the policy that has
     * earned most; but if it has mostly been taught by {@code record} and is not frozen, its policies still take turns.
     */
    public void setExploring(boolean exploring) {
        core.setExploring(exploring);
    }

    /** See {@link #setExploring}. */
    public boolean isExploring() {
        return core.isExploring();
    }

    /** Freezes or thaws the model. Frozen cycles teach nothing, but move on the context and auto's recent rewards. */
    public void setFrozen(boolean frozen) {
        core.setFrozen(frozen);
    }

    /** See {@link #setFrozen}. */
    public boolean isFrozen() {
        return core.isFrozen();
    }

    /**
     * Changes how the agent searches, explores and follows suggestions, which allocates a new search tree.
     *
     * @throws IllegalArgumentException if a setting of the model differs, or the horizon, simulator, rollout, reuse,
     *     aftermath, seed, memory or reserve, or under auto the discount
     */
    public void reconfigure(Settings newSettings) {
        core.reconfigure(newSettings.unwrap());
    }

    /** Takes a new seed for its choices from now on, so that copies of one agent go different ways. */
    public void reseed(long seed) {
        core.reseed(seed);
    }

    /** The spec that the agent was built for. */
    public Spec spec() {
        return spec;
    }

    /** The present settings. */
    public Settings settings() {
        return new Settings(core.settings());
    }

    /** The cycles completed. */
    public long age() {
        return core.age();
    }

    /** The action that awaits its percept, if any; a loaded agent may have one. */
    public OptionalInt pendingAction() {
        return core.pendingAction();
    }

    /** The simulations run in the agent's life. */
    public long simulationCount() {
        return core.simulationCount();
    }

    /** The nodes of the model; under auto, those of the learner with the longest outlook. */
    public long nodes() {
        return core.mind().nodes();
    }

    /** The bytes that the model and the history use, or all of auto's steps and learners; more may be reserved. */
    public long bytes() {
        return core.mind().bytes();
    }

    /** The natural log of the {@linkplain #probability probability} of the percepts learnt from, given the actions. */
    public double logProbability() {
        return core.mind().logProbability();
    }

    /**
     * Whether the model is out of memory. Until there is room again it {@linkplain #isForgetting forgets}, or else goes
     * on learning in the nodes that it has.
     */
    public boolean isFull() {
        return core.mind().isFull();
    }

    /** Whether the model is full and makes room by forgetting its oldest experience, as all but the paper's do. */
    public boolean isForgetting() {
        return core.mind().isForgetting();
    }

    /** The posterior of each model in the mixture: the host's, then the agent's own, then its variants. Allocates. */
    public double[] mixtureWeights() {
        return core.mind().mixtureWeights();
    }

    /**
     * The most probable suffix tree of each context tree, in the order of the percept's bits: the observation's, that
     * of a true end if there are episodes, and the reward's. None under tuned or auto, or for any model but the paper's
     * FAC-CTW and CTW. O(nodes); allocates.
     */
    public List<SuffixTree> mostProbableTrees() {
        return core.mind().mostProbableTrees().map(SuffixTree::of).toList();
    }

    /** What an {@linkplain Settings#auto auto} agent has learnt, with at most this many states; else empty. Slow. */
    public Optional<Insight> insight(int states) {
        Checks.between("states", states, 0, Integer.MAX_VALUE);
        return core.mind().findings(states).map(Insight::of);
    }

    /** The hidden states that an auto agent has inferred, the commonest first; else none. Slow. */
    public List<HiddenState> hiddenStates() {
        return core.mind().hiddenStates().map(HiddenState::of).orElse(List.of());
    }

    /**
     * How an {@linkplain Settings#auto auto} agent stands now.
     *
     * @throws IllegalStateException under another preset
     */
    public Stats stats() {
        AutoAgent auto = core.auto("stats");
        return new Stats(auto.rememberedSteps(), auto.medianReward(), auto.standings());
    }

    /**
     * An independent agent that will do just what this one would, for evaluating without disturbing it. Takes as much
     * memory again, and threads of its own if this one has them. No mark may be open.
     */
    public Agent copy() {
        return new Agent(spec, core.copy());
    }

    /**
     * What the agent would play now if it were frozen and not exploring, for any number of threads. It takes under a
     * millisecond: the agent then copies what it changes, even with {@link AgentBuilder#reserve}. No mark may be open.
     *
     * @throws IllegalStateException unless the agent is {@linkplain Settings#auto auto}
     */
    public Policy policy() {
        return new Policy(spec, core.policy());
    }

    /** Writes a snapshot and flushes, but does not close, the stream. Slices not yet acted on are left out. */
    public void save(OutputStream out) throws IOException {
        core.requireNoMark("save");
        AgentCodec.write(core, out);
    }

    /** Writes a snapshot atomically and syncs it: whatever happens, the file is the old one or the new one, whole. */
    public void save(Path file) throws IOException {
        core.requireNoMark("save");
        AtomicFile.write(file, out -> AgentCodec.write(core, out));
    }

    /**
     * Saves the agent exactly as it stands, while it goes on. Under {@linkplain Settings#auto auto} this takes under a
     * millisecond, or a few with the largest hidden models, and the executor writes the file as {@link #save(Path)}
     * would. Until then the agent copies what it changes, outside its budget. <b>The other presets save at once, on
     * this thread.</b> No mark may be open.
     *
     * <p>A failure, a refusal by the executor or a heap with no room for the copies completes the future with its
     * error, and harms neither the agent nor the earlier file. Of overlapping saves to one file, the last call wins.
     * Cancelling the future stops a save that has not begun, but closing the agent does not.
     */
    public CompletableFuture<Void> saveAsync(Path file, Executor executor) {
        return AgentCodec.writeAsync(core, file, executor);
    }

    /**
     * Reads the snapshot of an agent, or of a run, and nothing after it. The model is relearnt from its history, which
     * takes as long as that many calls of {@link #observe}. Auto is only read back, unless it comes from a release with
     * other learners or is given less memory than they hold; relearning its steps then takes seconds.
     *
     * @throws SnapshotException if it is foreign, too new, truncated or corrupt
     */
    public static Agent load(InputStream in) throws IOException {
        return SnapshotException.from(
                () -> new Agent(AgentCodec.read(in, HostHooks.DEFAULT, UnaryOperator.identity())));
    }

    /** As {@link #load(InputStream)}, but checks the whole file before the slow work starts. */
    public static Agent load(Path file) throws IOException {
        return load(file, UnaryOperator.identity());
    }

    /** As {@link #load(Path)}, with a new {@linkplain AgentBuilder#memory budget}, which must hold the experience. */
    public static Agent load(Path file, long memory) throws IOException {
        AgentSettings.MEMORY.check(memory);
        return load(file, saved -> AgentSettings.withBudget(saved, memory, false));
    }

    /**
     * The settings that {@link #load(Path)} would give, without the time or the memory to load the model. A host can
     * size its heap by their {@linkplain Settings#memory budget}.
     *
     * @throws SnapshotException if the file is foreign or too new, or its start is damaged
     */
    public static Settings savedSettings(Path file) throws IOException {
        return SnapshotException.from(() -> new Settings(AgentCodec.readSettings(file)));
    }

    private static Agent load(Path file, UnaryOperator<SettingValues> revision) throws IOException {
        return SnapshotException.from(() -> new Agent(AgentCodec.read(file, HostHooks.DEFAULT, revision)));
    }

    /**
     * Stops the search threads, if any. Any thread may call it: a search under way ends as for {@link #cancel}. A
     * closed agent can still be read, copied and saved.
     */
    @Override
    public void close() {
        core.close();
    }

    AgentCore unwrap() {
        return core;
    }
}
