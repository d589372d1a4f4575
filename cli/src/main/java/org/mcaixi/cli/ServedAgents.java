package org.mcaixi.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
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

    private final Map<PlanOption, String> given;
    private final boolean bits;

    ServedAgents(Map<PlanOption, String> given, boolean bits) {
        this.given = given;
        this.bits = bits;
    }

    /** The options over the protocol's defaults. */
    RunPlan plan() {
        return planOver(bits ? BITS_MODEL : TEXT_DEFAULTS);
    }

    /** A plan reads and checks the options; its environment is never played. */
    private RunPlan planOver(Map<String, Object> settings) {
        RunPlan base = RunPlan.of(Blueprint.of(Domain.COIN_FLIP))
                .withAll(Settings.defaults().asMap())
                .withAll(settings);
        return PlanOption.applyAll(given, bits ? base.withAll(BITS_SEARCH) : base);
    }

    Agent create(Spec spec) {
        return build(spec, plan().settings());
    }

    @Override
    public Agent renew(Agent old) {
        return build(old.spec(), old.settings());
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
            agent.reconfigure(planOver(agent.settings().asMap()).settings());
            return agent;
        } catch (IllegalArgumentException | BadInputException e) {
            agent.close();
            throw new BadInputException(file.toString(), e);
        }
    }
}
