package org.mcaixi.agent;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.mcaixi.assembly.HostHooks;
import org.mcaixi.assembly.SearchAssembly;
import org.mcaixi.auto.AutoAgent;
import org.mcaixi.auto.AutoCodec;
import org.mcaixi.auto.History;
import org.mcaixi.auto.hidden.HiddenStates;
import org.mcaixi.auto.values.Findings;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.search.Cancellation;
import org.mcaixi.search.Search;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.Percept;

/** The auto preset, as one history meets it: lasting values, and policies that take turns. */
record AutoMind(HostHooks host, AutoAgent auto, History history) implements Mind {
    static AutoMind of(HostHooks host, AutoAgent auto) {
        return new AutoMind(host, auto, auto.own);
    }

    @Override
    public void suggest(int action) {
        auto.suggest(history, action);
    }

    @Override
    public int suggestion() {
        return auto.suggestion(history);
    }

    @Override
    public int decide(int chosen) {
        return auto.decide(history, chosen);
    }

    @Override
    public void setMaxDeviation(double share) {
        auto.setMaxDeviation(share);
    }

    @Override
    public void reseed(SplitMix seeds) {
        auto.reseed(seeds);
    }

    @Override
    public void begin(Percept first) {
        auto.perception.begin(history, first);
    }

    @Override
    public void complete(int action, ActionMask mask, Percept next, boolean own, boolean frozen) {
        auto.perception.complete(history, action, mask, next, own);
    }

    @Override
    public double probability(int action, Percept next) {
        return auto.perception.probability(history, action, next);
    }

    @Override
    public boolean setMode(boolean exploring, boolean frozen) {
        return auto.setMode(exploring, !frozen);
    }

    @Override
    public int propose(ActionMask mask, ActionValues values, SplitMix random) {
        return auto.propose(history, mask, values, random);
    }

    @Override
    public boolean areValuesSettled() {
        return auto.areValuesSettled();
    }

    @Override
    public boolean hasValues() {
        return true;
    }

    @Override
    public Search newSearch(SettingValues settings, ActionMask mask, Cancellation cancellation) {
        SearchAssembly assembly = new SearchAssembly(auto.spec(), settings, host, mask);
        return assembly.search(
                () -> auto.newPlanner(mask, assembly.refiningRules(), assembly.refiningTreeSize()), cancellation);
    }

    @Override
    public Mind copy() {
        return of(host, auto.copy());
    }

    @Override
    public void mark() {
        auto.marks().mark();
    }

    @Override
    public void revert() {
        auto.marks().revert();
    }

    @Override
    public void commit() {
        auto.marks().commit();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        AutoCodec.write(auto, out);
    }

    @Override
    public void read(DataInput in, int version) throws IOException {
        AutoCodec.read(auto, in, version);
    }

    @Override
    public double logProbability() {
        return auto.logProbability();
    }

    @Override
    public long nodes() {
        return auto.nodes();
    }

    @Override
    public long bytes() {
        return auto.bytes();
    }

    @Override
    public boolean isFull() {
        return auto.isForgetting();
    }

    @Override
    public boolean isForgetting() {
        return auto.isForgetting();
    }

    @Override
    public Optional<HiddenStates> hiddenStates() {
        return auto.hiddenStates();
    }

    @Override
    public Optional<Findings> findings(int states) {
        return Optional.of(auto.findings(states));
    }

    @Override
    public AutoAgent requireAuto(String call) {
        return auto;
    }
}
