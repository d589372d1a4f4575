package org.mcaixi.experiments.players;

import java.io.DataInputStream;
import java.io.IOException;
import org.mcaixi.Spec;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.rivals.ActiveLz;
import org.mcaixi.experiments.rivals.QLearning;
import org.mcaixi.experiments.rivals.UTree;
import org.mcaixi.random.SplitMix;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Rule;

/** The players that {@code --agent} names. */
public enum PlayerKind {
    MC_AIXI,
    U_TREE,
    ACTIVE_LZ,
    RANDOM,
    Q_LEARNING,
    RULE;

    public String id() {
        return Rule.word(this);
    }

    /** Whether it is one of the two that the paper compares itself with. */
    public boolean isPapersRival() {
        return this == U_TREE || this == ACTIVE_LZ;
    }

    public Player create(Blueprint blueprint, PlayerSettings settings) {
        Spec spec = blueprint.spec();
        return switch (this) {
            case MC_AIXI -> AixiPlayer.create(spec, settings);
            case U_TREE -> new RivalPlayer(spec, settings, UTree::new);
            case ACTIVE_LZ -> new RivalPlayer(spec, settings, ActiveLz::new);
            case Q_LEARNING ->
                new RivalPlayer(
                        spec,
                        settings,
                        of -> new QLearning(of, settings.window(), settings.real(AgentSettings.DISCOUNT)));
            case RANDOM -> new RandomPlayer(spec.actions(), settings.newGenerator());
            case RULE -> new RulePlayer(blueprint.host().orElseThrow(), settings);
        };
    }

    /** Reads what a player that was {@linkplain #create created} so has saved, in this format version. */
    public Player load(Blueprint blueprint, PlayerSettings settings, DataInputStream in, int version)
            throws IOException {
        Spec spec = blueprint.spec();
        return switch (this) {
            case MC_AIXI -> AixiPlayer.load(spec, settings, in);
            case U_TREE, ACTIVE_LZ, Q_LEARNING -> ((RivalPlayer) create(blueprint, settings)).restore(in, version);
            case RANDOM -> new RandomPlayer(spec.actions(), new SplitMix(in.readLong()));
            case RULE -> new RulePlayer(blueprint.host().orElseThrow(), settings).restore(in);
        };
    }
}
