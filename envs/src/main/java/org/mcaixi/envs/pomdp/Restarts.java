package org.mcaixi.envs.pomdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a model is played as one endless life: a state that no action leaves restarts it. Immutable. */
public final class Restarts {
    private static final int MAX_NAMED = 3;

    private final Pomdp model;
    private final BitSet absorbing = new BitSet();
    private final List<String> notes = new ArrayList<>();

    public Restarts(Pomdp model) {
        this.model = model;
        StateGraph graph = new StateGraph(model);
        BitSet reachable = graph.after(Arrays.stream(model.start.outcomes()));
        if (reachable.stream().allMatch(this::isAbsorbing)) {
            return; // No state ever changes, so nothing ends.
        }
        IntStream.range(0, model.states()).filter(this::isAbsorbing).forEach(absorbing::set);
        if (!absorbing.isEmpty()) {
            notes.add("no action leaves state " + name(absorbing) + ", so any action there restarts from the start"
                    + " distribution; that can change the best policy, and --episodes plays the file by its letter");
        }
        BitSet trap = trap(graph, reachable);
        if (!trap.isEmpty()) {
            notes.add("no action leaves the states " + name(trap) + ", so they are an ending, where the agent's one"
                    + " life will stay; --episodes plays the file from its start again and again");
        }
    }

    private boolean isAbsorbing(int state) {
        return IntStream.range(0, model.spec().actions())
                .allMatch(action -> model.transitions(action, state).isCertainOf(state));
    }

    /** A closed set of several states that can be entered from outside, or the empty set. */
    private BitSet trap(StateGraph graph, BitSet reachable) {
        BitSet neverRestarting = (BitSet) reachable.clone();
        neverRestarting.andNot(graph.before(absorbing.stream()));
        BitSet closed = graph.smallestClosedSetIn(neverRestarting);
        BitSet entrances = graph.before(closed.stream());
        entrances.andNot(closed);
        return entrances.intersects(reachable) ? closed : new BitSet();
    }

    private String name(BitSet states) {
        int unnamed = states.cardinality() - MAX_NAMED;
        return states.stream().limit(MAX_NAMED).mapToObj(model::stateName).collect(Collectors.joining(", "))
                + (unnamed > 0 ? " and " + unnamed + " more" : "");
    }

    public boolean restartsFrom(int state) {
        return absorbing.get(state);
    }

    /** Where that life is not what the file describes. */
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
