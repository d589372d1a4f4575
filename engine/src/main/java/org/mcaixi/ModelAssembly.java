package org.mcaixi;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.auto.AutoModel;
import org.mcaixi.auto.AutoOptions;
import org.mcaixi.auto.BitSensors;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.mixture.Hypothesis;
import org.mcaixi.mixture.Mixture;
import org.mcaixi.model.Model;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.random.SplitMix;
import org.mcaixi.reference.ReferenceModel;
import org.mcaixi.rollout.Guide;
import org.mcaixi.rollout.HostGuide;
import org.mcaixi.rollout.LearntGuide;
import org.mcaixi.symbol.ActionTree;
import org.mcaixi.symbol.FactorLayout;
import org.mcaixi.symbol.SymbolModel;
import org.mcaixi.symbol.TreeOptions;

/** Turns settings into a model and a rollout guide, and refuses those that cannot go together. */
final class ModelAssembly {
    /** What only context trees that predict percepts, or a search without values, can use. */
    private static final List<Setting<?>> NOT_WITH_VALUES = List.of(
            Setting.MODEL,
            Setting.SIMULATOR,
            Setting.SYMBOLS,
            Setting.CONTEXT,
            Setting.CONCENTRATION,
            Setting.MIXTURE,
            Setting.ROLLOUT,
            Setting.REUSE,
            Setting.AFTERMATH);

    private final Spec spec;
    private final Settings settings;
    private final Host host;
    private final List<Settings> members;

    ModelAssembly(Spec spec, Settings settings, Host host) {
        this.spec = spec;
        this.settings = settings;
        this.host = host;
        this.members = settings.members();
        if (settings.get(Setting.RESERVE) && settings.memory() == 0) {
            throw new IllegalArgumentException("reserve needs a memory budget to allocate, but memory is not set");
        }
    }

    Model model() {
        if (settings.get(Setting.VALUES)) {
            return autoModel();
        }
        if (!settings.hasDefaults(Setting.WITHOUT)) {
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
        if (!spec.hasRewardRange()) {
            throw new IllegalArgumentException("the rewards need a range and a number of bins under the paper and"
                    + " tuned presets; give those, or use the auto preset");
        }
    }

    private Model autoModel() {
        if (!spec.hasRewardRange() && !settings.get(Setting.ADAPTIVE_UCB)) {
            throw new IllegalArgumentException("rewards without a range need adaptive_ucb, which finds their scale");
        }
        for (Setting<?> setting : NOT_WITH_VALUES) {
            if (!settings.hasDefaults(setting)) {
                throw new IllegalArgumentException(setting.name() + " cannot go with values, as the auto preset has"
                        + " them; use the paper or tuned preset for it");
            }
        }
        if (!host.predicates().isEmpty() || !host.models().isEmpty() || host.policy() != null) {
            throw new IllegalArgumentException("a host's predicates, models and rollout policy cannot go with values,"
                    + " as the auto preset has them; use the paper or tuned preset for them");
        }
        return new AutoModel(
                spec.coding(),
                spec.hasFields(),
                new AutoOptions(
                        spec.hasFields()
                                ? spec.fieldSensors().sensors()
                                : new BitSensors(spec.observationBits()).sensors(),
                        spec.actions(),
                        spec.hasEpisodes(),
                        settings.get(Setting.DISCOUNT),
                        settings.get(Setting.WITHOUT),
                        SplitMix.at(settings.seed(), 2),
                        settings.memory(),
                        settings.get(Setting.RESERVE)));
    }

    private boolean isPapers(Settings member) {
        return member.get(Setting.MODEL) != ModelKind.CTS
                && member.hasDefaults(Setting.SYMBOLS, Setting.CONTEXT, Setting.CONCENTRATION)
                && host.predicates().isEmpty();
    }

    private Model bitModel(Settings member) {
        Shape shape = new Shape(spec.coding(), member.depth(), member.get(Setting.MODEL) == ModelKind.FAC_CTW);
        if (member.get(Setting.SIMULATOR) != SimulatorKind.REFERENCE) {
            return new PooledModel(shape, options(member.get(Setting.SIMULATOR)));
        }
        if (settings.memory() != 0) {
            throw new IllegalArgumentException(
                    "memory needs the posterior or journal simulator: reference keeps its nodes as objects");
        }
        checkBounded(member, "the reference simulator");
        return new ReferenceModel(shape);
    }

    private Model symbolModel(Settings member) {
        String features = "cts, symbols, learnt contexts, predicates or a concentration";
        SimulatorKind simulator = member.get(Setting.SIMULATOR);
        boolean switching = member.get(Setting.MODEL) == ModelKind.CTS;
        if (member.get(Setting.MODEL) == ModelKind.CTW || simulator == SimulatorKind.REFERENCE) {
            throw new IllegalArgumentException(
                    "model ctw and simulator reference are the paper's alone, and cannot go with " + features);
        }
        if (switching && simulator == SimulatorKind.POSTERIOR) {
            throw new IllegalArgumentException(
                    "model cts needs the journal simulator: its trees switch, so no one tree can be drawn"
                            + " for a trajectory");
        }
        checkBounded(member, features);
        SymbolKind symbols = member.get(Setting.SYMBOLS);
        boolean learnt = member.get(Setting.CONTEXT) == ContextKind.LEARNT;
        // An aftermath compares the rewards long before and after a cycle, which would be those of other episodes.
        int aftermath = spec.hasEpisodes() ? 0 : member.get(Setting.AFTERMATH).intValue();
        return new SymbolModel(
                new FactorLayout(
                        spec.coding(),
                        member.depth(),
                        symbols != SymbolKind.NONE,
                        symbols == SymbolKind.PERCEPT,
                        learnt,
                        host.predicates()),
                new TreeOptions(switching, learnt, member.get(Setting.CONCENTRATION), aftermath),
                options(simulator));
    }

    private static void checkBounded(Settings member, String feature) {
        if (member.depth() == Setting.UNBOUNDED_DEPTH) {
            throw new IllegalArgumentException(
                    "depth unbounded needs compressed paths, so it cannot go with " + feature);
        }
    }

    Guide guide() {
        RolloutKind kind = settings.get(Setting.ROLLOUT);
        if (settings.get(Setting.VALUES)) {
            return Guide.greedy(spec.actions(), 0);
        }
        if (host.policy() != null) {
            if (kind != RolloutKind.UNIFORM) {
                throw new IllegalArgumentException(
                        "a host's rollout policy cannot go with rollout " + Setting.text(kind));
            }
            return new HostGuide(spec.coding(), length(), host.policy());
        }
        return switch (kind) {
            case UNIFORM -> Guide.uniform(spec.actions());
            case GREEDY -> Guide.greedy(spec.actions(), spec.maxReward() - spec.minReward());
            case LEARNT -> {
                checkBounded(settings, "rollout learnt");
                yield new LearntGuide(
                        spec.coding(),
                        length(),
                        new ActionTree(spec.coding(), settings.depth(), options(SimulatorKind.POSTERIOR)));
            }
        };
    }

    /** The models and a learnt policy share the budget equally. */
    private PoolOptions options(SimulatorKind simulator) {
        int sharers = members.size() + (settings.get(Setting.ROLLOUT) == RolloutKind.LEARNT ? 1 : 0);
        long share = settings.memory() == 0 ? 0 : Math.max(1, settings.memory() / sharers);
        return new PoolOptions(length(), simulator == SimulatorKind.POSTERIOR, share, settings.get(Setting.RESERVE));
    }

    private int length() {
        return settings.searchRules().length();
    }
}
