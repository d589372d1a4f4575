package org.mcaixi.agent;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcaixi.assembly.HostHooks;
import org.mcaixi.assembly.SearchAssembly;
import org.mcaixi.ctw.MostProbableTree;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.mixture.Mixture;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.BitModel;
import org.mcaixi.model.Model;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.rollout.Rollouts;
import org.mcaixi.search.Cancellation;
import org.mcaixi.search.Search;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.Percept;

/** The paper's agent and its variants: a Bayesian model of percepts, searched afresh for each decision. */
public record AixiMind(EnvironmentSpec spec, HostHooks host, Model model, Rollouts rollouts) implements Mind {
    @Override
    public void begin(Percept first) {
        if (spec.hasEpisodes()) {
            model.beginEpisode(first.observation);
        } else {
            // The context starts as zeros, so an action of 0 adds nothing to it.
            model.pass(0, first.observation, first.rewardCode);
        }
        rollouts.observe(
                0, first.observation, spec.hasEpisodes() ? spec.coding().firstCode() : first.rewardCode, false);
    }

    @Override
    public void complete(int action, ActionMask mask, Percept next, boolean own, boolean frozen) {
        if (frozen) {
            model.pass(action, next.observation, next.rewardCode);
        } else {
            model.learn(action, next.observation, next.rewardCode);
        }
        rollouts.observe(action, next.observation, next.rewardCode, own && !frozen);
    }

    @Override
    public double probability(int action, Percept next) {
        return model.probability(action, next.observation, next.rewardCode);
    }

    @Override
    public boolean hasValues() {
        return false;
    }

    @Override
    public Search newSearch(SettingValues settings, ActionMask mask, Cancellation cancellation) {
        if (!settings.hasDefaults(AgentSettings.MAX_DEVIATION)) {
            throw new IllegalArgumentException("max_deviation needs the auto preset, but this agent has another");
        }
        return new SearchAssembly(spec, settings, host, mask).search(model, rollouts, cancellation);
    }

    @Override
    public void prepareSearch() {
        model.prepareSimulation();
    }

    @Override
    public Mind copy() {
        return new AixiMind(spec, host, model.copy(), rollouts.copy());
    }

    @Override
    public double logProbability() {
        return model.logProbability();
    }

    @Override
    public long nodes() {
        return model.nodes();
    }

    @Override
    public long bytes() {
        return model.bytes() + rollouts.bytes();
    }

    @Override
    public boolean isFull() {
        return model.isFull();
    }

    @Override
    public boolean isForgetting() {
        return model.isForgetting();
    }

    @Override
    public double[] mixtureWeights() {
        return model instanceof Mixture mixture ? mixture.weights() : Mind.super.mixtureWeights();
    }

    /** Only a pool can be searched for them, so the reference model is first replayed into one. */
    @Override
    public Stream<MostProbableTree> mostProbableTrees() {
        if (!(model instanceof BitModel bits)) {
            return Stream.empty();
        }
        PooledModel pooled = bits instanceof PooledModel already ? already : replayed(bits);
        return IntStream.range(0, bits.shape().trees()).mapToObj(tree -> new MostProbableTree(pooled, tree));
    }

    private static PooledModel replayed(BitModel model) {
        PooledModel pooled = new PooledModel(model.shape(), new PoolOptions(1, true, 0, false));
        model.replay(pooled);
        return pooled;
    }

    @Override
    public void mark() {
        model.mark();
        rollouts.mark();
    }

    @Override
    public void revert() {
        model.revert();
        rollouts.revert();
    }

    @Override
    public void commit() {
        model.commit();
        rollouts.commit();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        model.write(out);
        rollouts.write(out);
    }

    @Override
    public void read(DataInput in, int version) throws IOException {
        model.read(in);
        rollouts.read(in);
    }
}
