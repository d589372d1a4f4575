package org.mcaixi.cli;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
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
import org.mcaixi.experiments.run.RunPlan;

/** Builds and loads the agents of {@code serve}, under the options given. */
final class ServedAgents implements AgentSource {
    private static final Map<String, Object> TEXT_DEFAULTS = Map.of("epsilon", 0.9, "decay", 0.995);
    private static final Map<String, Object> BITS_MODEL = Map.of("depth", 3, "horizon", 16);

    /** The authors' agent takes these from its flags even when it is loaded, so a random controller does not stick. */
    private static final Map<String, Object> BITS_SEARCH =
            Map.of("epsilon", 0, "decay", 1, "planner", "uct", "threads", 1, "search_memory", 32 << 20);

    /** And these from its file, whatever its flags say. */
    private static final Set<PlanOption> BITS_SAVED =
            EnumSet.of(PlanOption.HORIZON, PlanOption.DEPTH, PlanOption.ROLLOUT);

    private static final String DECAY_FROM = "decay_from";

    private final Map<PlanOption, String> given;
    private final Consumer<String> notes;
    private final boolean bits;

    ServedAgents(Map<PlanOption, String> given, boolean bits, Consumer<String> notes) {
        this.notes = notes;
        this.given = given;
        this.bits = bits;
    }

    /** The options over the protocol's defaults. */
    RunPlan plan() {
        return planOver(bits ? BITS_MODEL : TEXT_DEFAULTS, given);
    }

    /** A plan reads and checks the options; its environment is never played. */
    private RunPlan planOver(Map<String, Object> settings, Map<PlanOption, String> options) {
        RunPlan base = RunPlan.of(Blueprint.of(Domain.COIN_FLIP))
                .withAll(Settings.defaults().asMap())
                .withAll(settings);
        return PlanOption.applyAll(options, bits ? base.withAll(BITS_SEARCH) : base);
    }

    Agent create(Spec spec) {
        return build(spec, plan().settings());
    }

    @Override
    public Agent renew(Agent old) {
        return build(old.spec(), old.settings().with(DECAY_FROM, "0"));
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
        Agent agent = Snapshots.loadAgent(
                file,
                given.containsKey(PlanOption.MEMORY)
                        ? OptionalLong.of(plan().settings().memory())
                        : OptionalLong.empty());
        try {
            Spec spec = wanted.apply(agent.spec());
            if (!spec.equals(agent.spec())) {
                throw new IllegalArgumentException("its agent has " + agent.spec() + ", not " + spec);
            }
            agent.reconfigure(
                    bits
                            ? asTheAuthorsLoad(agent)
                            : planOver(agent.settings().asMap(), given).settings());
            return agent;
        } catch (IllegalArgumentException | BadInputException e) {
            agent.close();
            throw new BadInputException(file.toString(), e);
        }
    }

    /** Their exploration belongs to the session, and not to the agent's life. */
    private Settings asTheAuthorsLoad(Agent agent) {
        Map<String, Object> saved = agent.settings().asMap();
        Map<PlanOption, String> heeded = new EnumMap<>(PlanOption.class);
        given.forEach((option, typed) -> {
            if (!BITS_SAVED.contains(option)) {
                heeded.put(option, typed);
            } else if (!option.plain(typed).equalsIgnoreCase(String.valueOf(saved.get(option.key())))) {
                notes.accept("the loaded agent keeps its " + option.key() + ", " + saved.get(option.key()));
            }
        });
        return planOver(saved, heeded).settings().with(DECAY_FROM, Long.toString(agent.age()));
    }
}
