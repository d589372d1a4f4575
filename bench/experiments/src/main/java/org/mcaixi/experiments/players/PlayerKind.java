package org.mcaixi.experiments.players;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mcaixi.Spec;
import org.mcaixi.experiments.rivals.ActiveLz;
import org.mcaixi.experiments.rivals.UTree;
import org.mcaixi.random.SplitMix;

/** The players that {@code --agent} names. */
public enum PlayerKind {
    MC_AIXI,
    U_TREE,
    ACTIVE_LZ,
    RANDOM;

    /** @throws IllegalArgumentException if no player has this {@link #id} */
    public static PlayerKind named(String id) {
        return Arrays.stream(values())
                .filter(kind -> kind.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("agent must be one of "
                        + Arrays.stream(values()).map(PlayerKind::id).collect(Collectors.joining(", ")) + ", but was '"
                        + id + "'"));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Player create(Spec spec, PlayerSettings settings) {
        return switch (this) {
            case MC_AIXI -> AixiPlayer.create(spec, settings);
            case U_TREE -> new RivalPlayer(spec, settings, UTree::new);
            case ACTIVE_LZ -> new RivalPlayer(spec, settings, ActiveLz::new);
            case RANDOM -> new RandomPlayer(spec.actions(), settings.newGenerator());
        };
    }

    /** Reads what a player of this kind, spec and settings {@linkplain Player#save saved}. */
    public Player load(Spec spec, PlayerSettings settings, DataInputStream in) throws IOException {
        return switch (this) {
            case MC_AIXI -> AixiPlayer.load(spec, settings, in);
            case U_TREE, ACTIVE_LZ -> ((RivalPlayer) create(spec, settings)).restore(in);
            case RANDOM -> new RandomPlayer(spec.actions(), new SplitMix(in.readLong()));
        };
    }
}
