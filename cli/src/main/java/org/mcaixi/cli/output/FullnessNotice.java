package org.mcaixi.cli.output;

import java.util.Optional;
import org.mcaixi.Agent;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.SettingsInUse;

/** Says once that an agent's model is full, or that it has begun to forget. */
public final class FullnessNotice {
    private final Agent agent;
    private boolean saidFull;
    private boolean saidForgetting;

    /** What was true of a loaded agent before it was saved is no news. */
    public FullnessNotice(Agent agent) {
        this.agent = agent;
        this.saidFull = agent.isFull();
        this.saidForgetting = agent.isForgetting();
    }

    /** To be called after each cycle. Allocates nothing unless there is news. */
    public Optional<String> poll() {
        if (agent.isForgetting() && !saidForgetting) {
            saidFull = true;
            saidForgetting = true;
            return notice("it " + kept() + "forgets its oldest experience to make room, and goes on learning");
        }
        if (agent.isFull() && !saidFull) {
            saidFull = true;
            return notice("it makes no more nodes, and goes on learning in those it has");
        }
        return Optional.empty();
    }

    private String kept() {
        return SettingsInUse.isAuto(agent.settings().asMap())
                ? "keeps " + Figures.count(agent.stats().rememberedSteps()) + " steps, "
                : "";
    }

    private Optional<String> notice(String consequence) {
        return Optional.of("the model is full at cycle " + Figures.count(agent.age()) + "; " + consequence);
    }
}
