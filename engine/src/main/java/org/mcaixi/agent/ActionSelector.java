package org.mcaixi.agent;

import static org.mcaixi.settings.AgentSettings.DECAY;
import static org.mcaixi.settings.AgentSettings.DECAY_FROM;
import static org.mcaixi.settings.AgentSettings.EPSILON;
import static org.mcaixi.settings.AgentSettings.SIMULATIONS;
import static org.mcaixi.settings.AgentSettings.SOFTMAX;

import java.util.concurrent.CancellationException;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.search.Cancellation;
import org.mcaixi.search.Search;
import org.mcaixi.search.TreeReuse;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.SettingValues;

/** Chooses actions: tosses the exploration coin, runs the search in whatever slices it is asked for, and picks. */
final class ActionSelector implements AutoCloseable {
    /** A decision stops here, well before a visit count could overflow. */
    private static final int MAX_SIMULATIONS = 2_000_000_000;

    private final Search search;
    private final SplitMix random;
    private final Cancellation cancellation;
    private final ActionValues values;
    private final ActionMask mask;
    private final int simulations;
    private final double epsilon;
    private final double decay;
    private final long decayFrom;
    private final double temperature;

    /** As the history of the latest decision meets it. */
    private Mind mind;

    private boolean open;
    private boolean atRandom;
    private int proposed;
    private int done;

    /** Whether a few simulations could not overturn the mind's values, so that none is run unless it is asked for. */
    private boolean settled;

    private boolean started;
    private long searchSeed;

    /** The generator's state when the agent's present call began. */
    private long randomAtCall;

    ActionSelector(int actions, SettingValues settings, Mind mind, SplitMix random, Cancellation cancellation) {
        this.mind = mind;
        this.random = random;
        this.cancellation = cancellation;
        this.values = new ActionValues(actions);
        this.mask = new ActionMask(actions);
        this.simulations = settings.getInt(SIMULATIONS);
        this.temperature = settings.get(SOFTMAX);
        this.epsilon = temperature > 0 ? 0 : settings.get(EPSILON);
        this.decay = settings.get(DECAY);
        this.decayFrom = settings.get(DECAY_FROM);
        this.search = mind.newSearch(settings, mask, cancellation);
    }

    /** Opens a history's decision, unless that is open. Every call that searches or chooses starts here. */
    @SuppressWarnings("ReferenceEquality") // Each history has one mind.
    void open(Mind deciding, ActionMask hidden, long age, boolean exploring) {
        randomAtCall = random.state();
        if (open && deciding == mind) {
            return;
        }
        mind = deciding;
        mask.copyFrom(hidden);
        open = true;
        done = 0;
        values.clear();
        atRandom = exploring
                && epsilon > 0
                && random.chance(epsilon * Math.pow(decay, (double) Math.max(0, age - decayFrom)));
        proposed = mind.propose(mask, values, random);
        if (searches()) {
            searchSeed = random.nextLong();
            started = false;
            settled = simulations <= Preset.AUTO_SIMULATIONS && mind.areValuesSettled();
            if (!settled) {
                start();
            }
        }
    }

    private Search start() {
        if (!started) {
            started = true;
            mind.prepareSearch();
            search.restart(searchSeed);
        }
        return search;
    }

    private boolean searches() {
        return !atRandom && proposed == Mind.SEARCH;
    }

    /** Runs the simulations that the open decision lacks of its usual number. */
    int runOutstanding() {
        return settled ? 0 : run(Math.max(0, simulations - done));
    }

    int run(int count) {
        try {
            return searches() ? tally(start().run(Math.min(count, MAX_SIMULATIONS - done))) : 0;
        } catch (Throwable failure) {
            takeBack(failure);
            throw failure;
        }
    }

    int runUntil(long deadline) {
        try {
            return searches() ? tally(start().runUntil(deadline, MAX_SIMULATIONS - done)) : 0;
        } catch (Throwable failure) {
            takeBack(failure);
            throw failure;
        }
    }

    /** Leaves the agent as a snapshot from just before the call would: the decision's earlier slices are lost. */
    private void takeBack(Throwable failure) {
        search.reuse().rewind();
        random.setState(randomAtCall);
        abandon();
        if (failure instanceof CancellationException) {
            cancellation.reset();
        }
    }

    private int tally(int ran) {
        done += ran;
        search.report(values);
        return ran;
    }

    /** Picks an action and closes the decision; its values stay readable. */
    int choose(boolean exploring) {
        open = false;
        if (atRandom) {
            return mask.draw(random);
        }
        if (proposed != Mind.SEARCH) {
            return proposed;
        }
        return exploring && temperature > 0 ? values.softmax(temperature, mask, random) : values.best(mask, random);
    }

    /** Drops an open decision, because the model or what is on offer has changed. */
    void abandon() {
        open = false;
    }

    /** Whether the latest action was the mind's choice, and not one drawn at random. */
    boolean wasOwnChoice() {
        return done > 0 || (mind.hasValues() && !atRandom);
    }

    TreeReuse treeReuse() {
        return search.reuse();
    }

    ActionValues values() {
        return values;
    }

    @Override
    public void close() {
        search.close();
    }
}
