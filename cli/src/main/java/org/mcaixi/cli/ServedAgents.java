package org.mcaixi.cli;

import static org.mcaixi.settings.AgentSettings.DECAY;
import static org.mcaixi.settings.AgentSettings.DECAY_FROM;
import static org.mcaixi.settings.AgentSettings.DEPTH;
import static org.mcaixi.settings.AgentSettings.EPSILON;
import static org.mcaixi.settings.AgentSettings.HORIZON;
import static org.mcaixi.settings.AgentSettings.PLANNER;
import static org.mcaixi.settings.AgentSettings.ROLLOUT;
import static org.mcaixi.settings.AgentSettings.SEARCH_MEMORY;
import static org.mcaixi.settings.AgentSettings.THREADS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mcaixi.Agent;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.cli.serve.AgentSource;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.run.ApiSettings;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.settings.Choices;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;

/** Builds and loads the agents of {@code serve}, under the options given. */
final class ServedAgents implements AgentSource {
    private static final SettingValues BITS_MODEL =
            SettingValues.NONE.with(DEPTH, 3L).with(HORIZON, 16L);

    /** The authors' agent takes these from its flags even when it is loaded, so a random controller does not stick. */
    private static final SettingValues BITS_SEARCH = SettingValues.NONE
            .with(EPSILON, 0.0)
            .with(DECAY, 1.0)
            .with(PLANNER, Choices.Planner.UCT)
            .with(THREADS, 1L)
            .with(SEARCH_MEMORY, 32L << 20);

    /** And these from its file, whatever its flags say. */
    private static final List<Setting<?>> BITS_SAVED = List.of(HORIZON, DEPTH, ROLLOUT);

    private final SettingValues given;
    private final Consumer<String> notes;
    private final boolean bits;

    ServedAgents(SettingValues given, boolean bits, Consumer<String> notes) {
        this.notes = notes;
        this.given = given;
        this.bits = bits;
    }

    /** For the help, since there is no environment to take defaults from. */
    static Map<Setting<?>, String> defaultNotes() {
        Map<Setting<?>, String> notes = new HashMap<>(
                Map.of(RunSettings.CYCLES, "until the input ends", RunSettings.PRESET, Preset.PAPER.id()));
        SettingValues bits = BITS_MODEL.withAll(BITS_SEARCH);
        for (Setting<?> setting : List.of(DEPTH, HORIZON, EPSILON, DECAY)) {
            notes.put(setting, AgentSource.DEFAULTS.plain(setting) + "; bits: " + bits.plain(setting));
        }
        return notes;
    }

    /** The options over the protocol's defaults. */
    RunPlan plan() {
        return planOver(bits ? BITS_MODEL : AgentSource.DEFAULTS, given);
    }

    /** A plan reads and checks the options; its environment is never played. */
    private RunPlan planOver(SettingValues defaults, SettingValues options) {
        RunPlan base = RunPlan.of(Blueprint.of(Domain.COIN_FLIP))
                .with(ApiSettings.values(Settings.defaults()).withAll(defaults));
        return SettingFlags.apply(options, bits ? base.with(BITS_SEARCH) : base);
    }

    Agent create(Spec spec) {
        return build(spec, plan().settings());
    }

    @Override
    public Agent renew(Agent old) {
        return build(old.spec(), old.settings().with(DECAY_FROM.name(), "0"));
    }

    private Agent build(Spec spec, Settings settings) {
        try {
            return Agent.builder(spec)
                    .settings(settings)
                    .idleStrategy(plan().playerSettings().idle()::newStrategy)
                    .build();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    @Override
    public Agent load(Path file, Spec spec) {
        return load(file, saved -> spec);
    }

    /** @param wanted the spec that is asked for, given the saved one */
    Agent load(Path file, UnaryOperator<Spec> wanted) {
        Agent agent = Snapshots.loadAgent(file, given);
        try {
            Spec spec = wanted.apply(agent.spec());
            if (!spec.equals(agent.spec())) {
                throw new IllegalArgumentException("its agent has " + agent.spec() + ", not " + spec);
            }
            agent.reconfigure(
                    bits
                            ? asTheAuthorsLoad(agent)
                            : planOver(ApiSettings.values(agent.settings()), given)
                                    .settings());
            return agent;
        } catch (IllegalArgumentException | BadInputException e) {
            agent.close();
            throw new BadInputException(file.toString(), e);
        }
    }

    /** Their exploration belongs to the session, and not to the agent's life. */
    private Settings asTheAuthorsLoad(Agent agent) {
        SettingValues saved = ApiSettings.values(agent.settings());
        for (Setting<?> setting : BITS_SAVED) {
            if (given.has(setting) && !given.get(setting).equals(saved.get(setting))) {
                notes.accept("the loaded agent keeps its " + setting + ", " + saved.plain(setting));
            }
        }
        List<Setting<?>> heeded = new ArrayList<>(RunSettings.withAgentSettings());
        heeded.removeAll(BITS_SAVED);
        return planOver(saved, given.only(heeded).with(DECAY_FROM, agent.age())).settings();
    }
}
