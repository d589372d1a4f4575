package org.mcaixi.agent;

import java.nio.file.Path;
import java.util.concurrent.Executor;
import org.mcaixi.assembly.HostHooks;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.SettingValues;
import org.mcaixi.spec.EnvironmentSpec;

/**
 * Loads and links the code of {@code policy} and {@code saveAsync} when a JVM's first auto agent is made, by calling
 * both on a scrap of an agent. Their first real calls would otherwise hold a host up for several milliseconds.
 */
public final class Rehearsal implements Executor {
    private static volatile boolean held;

    private Rehearsal() {}

    public static void holdOnceFor(AgentCore agent) {
        if (held || !agent.settings().get(AgentSettings.VALUES)) {
            return;
        }
        held = true;
        SettingValues auto = Preset.AUTO.apply(SettingValues.NONE);
        try (AgentCore scrap = AgentCore.create(EnvironmentSpec.of(2, 1, 0, 1), auto, HostHooks.DEFAULT)) {
            scrap.policy();
            scrap.auto("a rehearsal").rehearse();
            AgentCodec.writeAsync(scrap, Path.of(""), new Rehearsal()).cancel(false);
        } catch (IllegalArgumentException heapIsFull) {
            held = false; // That is no reason to refuse the real agent.
        }
    }

    /** Writes nothing. */
    @Override
    public void execute(Runnable save) {}
}
