package org.mcaixi.assembly;

import static org.mcaixi.settings.AgentSettings.AFTERMATH;
import static org.mcaixi.settings.AgentSettings.CONCENTRATION;
import static org.mcaixi.settings.AgentSettings.CONTEXT;
import static org.mcaixi.settings.AgentSettings.DEPTH;
import static org.mcaixi.settings.AgentSettings.MEMORY;
import static org.mcaixi.settings.AgentSettings.MODEL;
import static org.mcaixi.settings.AgentSettings.RESERVE;
import static org.mcaixi.settings.AgentSettings.ROLLOUT;
import static org.mcaixi.settings.AgentSettings.SIMULATOR;
import static org.mcaixi.settings.AgentSettings.SYMBOLS;
import static org.mcaixi.settings.AgentSettings.WITHOUT;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.mixture.Hypothesis;
import org.mcaixi.mixture.Mixture;
import org.mcaixi.model.Model;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.reference.ReferenceModel;
import org.mcaixi.rollout.HostRollouts;
import org.mcaixi.rollout.LearntRollouts;
import org.mcaixi.rollout.Rollouts;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Choices;
import org.mcaixi.settings.Rule;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;
import org.mcaixi.symbol.ActionTree;
import org.mcaixi.symbol.FactorLayout;
import org.mcaixi.symbol.SymbolModel;
import org.mcaixi.symbol.TreeOptions;

/** Turns settings into a model and its rollouts, and refuses those that cannot go together. */
public final class ModelAssembly {
    private final EnvironmentSpec spec;
    private final SettingValues settings;
    private final HostHooks host;
    private final List<SettingValues> members;

    public ModelAssembly(EnvironmentSpec spec, SettingValues settings, HostHooks host) {
        this.spec = spec;
        this.settings = settings;
        this.host = host;
        this.members = AgentSettings.members(settings);
        if (settings.get(RESERVE) && settings.get(MEMORY) == 0) {
            throw new IllegalArgumentException("reserve needs a memory budget to allocate, but memory is not set");
        }
    }

    public Model model() {
        if (!settings.hasDefaults(WITHOUT)) {
            throw new IllegalArgumentException("without needs values, whose ingredients it leaves out");
        }
        checkCodable();
        List<Model> models = new ArrayList<>();
        host.models().forEach(each -> models.add(new Hypothesis(each, spec.coding(), length())));
        members.forEach(member -> models.add(isPapers(member) ? bitModel(member) : symbolModel(member)));
        return models.size() == 1 ? models.get(0) : new Mixture(models);
    }

    /** Context trees need a percept to be a few bits. */
    private void checkCodable() {
        if (spec.observationBits() > Long.SIZE) {
            throw new IllegalArgumentException("the fields must have at most 64 bits under the paper and tuned presets,"
                    + " but have " + spec.observationBits() + "; use the auto preset");
        }
        for (FieldSpec field : spec.fields()) {
            if (!field.isBounded()) {
                throw new IllegalArgumentException("field '" + field.name() + "' needs bounds and bins under the paper"
                        + " and tuned presets; give those, or use the auto preset");
            }
        }
        if (!spec.hasRewardRange()) {
            throw new IllegalArgumentException("the rewards need a range and a number of bins under the paper and"
                    + " tuned presets; give those, or use the auto preset");
        }
    }

    private boolean isPapers(SettingValues member) {
        return member.get(MODEL) != Choices.Model.CTS
                && member.hasDefaults(SYMBOLS, CONTEXT, CONCENTRATION)
                && host.predicates().isEmpty();
    }

    private Model bitModel(SettingValues member) {
        Shape shape = new Shape(spec.coding(), member.getInt(DEPTH), member.get(MODEL) == Choices.Model.FAC_CTW);
        if (member.get(SIMULATOR) != Choices.Simulator.REFERENCE) {
            return new PooledModel(shape, options(member.get(SIMULATOR)));
        }
        if (settings.get(MEMORY) != 0) {
            throw new IllegalArgumentException(
                    "memory needs the posterior or journal simulator: reference keeps its nodes as objects");
        }
        checkBounded(member, "the reference simulator");
        return new ReferenceModel(shape);
    }

    private Model symbolModel(SettingValues member) {
        String features = "cts, symbols, learnt contexts, predicates or a concentration";
        Choices.Simulator simulator = member.get(SIMULATOR);
        boolean switching = member.get(MODEL) == Choices.Model.CTS;
        if (member.get(MODEL) == Choices.Model.CTW || simulator == Choices.Simulator.REFERENCE) {
            throw new IllegalArgumentException(
                    "model ctw and simulator reference are the paper's alone, and cannot go with " + features);
        }
        if (switching && simulator == Choices.Simulator.POSTERIOR) {
            throw new IllegalArgumentException(
                    "model cts needs the journal simulator: its trees switch, so no one tree can be drawn"
                            + " for a trajectory");
        }
        checkBounded(member, features);
        Choices.Symbol symbols = member.get(SYMBOLS);
        boolean learnt = member.get(CONTEXT) == Choices.Context.LEARNT;
        // An aftermath compares the rewards long before and after a cycle, which would be those of other episodes.
        int aftermath = spec.hasEpisodes() ? 0 : member.getInt(AFTERMATH);
        return new SymbolModel(
                new FactorLayout(
                        spec.coding(),
                        member.getInt(DEPTH),
                        symbols != Choices.Symbol.NONE,
                        symbols == Choices.Symbol.PERCEPT,
                        learnt,
                        host.predicates()),
                new TreeOptions(switching, learnt, member.get(CONCENTRATION), aftermath),
                options(simulator));
    }

    private static void checkBounded(SettingValues member, String feature) {
        if (member.getInt(DEPTH) == Rule.Depth.UNBOUNDED) {
            throw new IllegalArgumentException(
                    "depth unbounded needs compressed paths, so it cannot go with " + feature);
        }
    }

    public Rollouts rollouts() {
        Choices.Rollout kind = settings.get(ROLLOUT);
        if (host.policy() != null) {
            if (kind != Choices.Rollout.UNIFORM) {
                throw new IllegalArgumentException("a host's rollout policy cannot go with rollout " + Rule.word(kind));
            }
            return new HostRollouts(spec.coding(), length(), host.policy());
        }
        return switch (kind) {
            case UNIFORM -> Rollouts.uniform(spec.actions());
            case GREEDY -> Rollouts.greedy(spec.actions(), spec.maxReward() - spec.minReward());
            case LEARNT -> {
                checkBounded(settings, "rollout learnt");
                yield new LearntRollouts(
                        spec.coding(),
                        length(),
                        new ActionTree(spec.coding(), settings.getInt(DEPTH), options(Choices.Simulator.POSTERIOR)));
            }
        };
    }

    /** The models and a learnt policy share the budget equally. */
    private PoolOptions options(Choices.Simulator simulator) {
        int sharers = members.size() + (settings.get(ROLLOUT) == Choices.Rollout.LEARNT ? 1 : 0);
        long share = settings.get(MEMORY) == 0 ? 0 : Math.max(1, settings.get(MEMORY) / sharers);
        return new PoolOptions(length(), simulator == Choices.Simulator.POSTERIOR, share, settings.get(RESERVE));
    }

    private int length() {
        return SearchAssembly.rules(settings).length();
    }
}
