package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.search.ActionValues;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.Percept;
import org.mcaixi.store.WordArray;

/** A snapshot from an engine that lays its learners out in another way. */
class AutoCodecTest {
    private static final int VERSION = 3;
    private static final int ACTIONS = 3;
    private static final EnvironmentSpec SPEC = EnvironmentSpec.of(ACTIONS, 2, 0, 1);
    private static final AutoOptions OPTIONS = new AutoOptions(SPEC, 0.9, Ingredient.NOTHING, 1, 0, false);
    private static final long WHAT_FOLLOWS = 0x1234_5678_9abcL;

    private final SplitMix random = new SplitMix(1);
    private int earlier;
    private int latest;

    /** Naming the observation before the latest pays. Returns the mean reward. */
    private double play(AutoAgent agent, int cycles, boolean learning) {
        ActionMask all = new ActionMask(ACTIONS);
        ActionValues values = new ActionValues(ACTIONS);
        Percept percept = new Percept(SPEC);
        agent.setMode(learning, learning);
        int total = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            values.clear();
            int proposed = agent.propose(agent.own, all, values, random);
            int action = proposed == WordArray.NONE ? values.best(all, random) : proposed;
            int reward = action == earlier ? 1 : 0;
            earlier = latest;
            latest = random.nextInt(ACTIONS);
            agent.perception.complete(
                    agent.own, action, all, percept.withObservation(latest).withReward(reward, false, false), true);
            total += reward;
        }
        return (double) total / cycles;
    }

    /** Has the next layout's number, and work that is nonsense in this one. */
    private static byte[] withForeignWork(AutoAgent agent) throws IOException {
        ByteArrayOutputStream own = new ByteArrayOutputStream();
        AutoCodec.write(agent, new DataOutputStream(own));
        int work = own.toString(StandardCharsets.ISO_8859_1).indexOf("\0\4work");

        ByteArrayOutputStream foreign = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(foreign);
        out.write(own.toByteArray(), 0, work);
        out.writeUTF("work");
        out.writeInt(AutoCodec.LAYOUT + 1);
        for (long word : new long[] {0, 3, -1, -1, -1, WHAT_FOLLOWS}) { // The room needed, a count, and the words.
            out.writeLong(word);
        }
        return foreign.toByteArray();
    }

    @Test
    void workOfAnUnknownLayoutIsSkippedAndTheStepsAreLearntAgain() throws IOException {
        AutoAgent agent = new AutoAgent(OPTIONS);
        play(agent, 2000, true);
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(withForeignWork(agent)));
        AutoAgent loaded = new AutoAgent(OPTIONS);
        AutoCodec.read(loaded, in, VERSION);

        assertThat(in.readLong()).isEqualTo(WHAT_FOLLOWS);
        assertThat(loaded.rememberedSteps()).isEqualTo(agent.rememberedSteps());
        assertThat(loaded.logProbability()).isEqualTo(agent.logProbability());
        assertThat(loaded.turns.champion()).isEqualTo(agent.turns.champion());
        assertThat(play(loaded, 300, false))
                .as("frozen, from its very first cycle")
                .isEqualTo(1);
        assertThat(play(loaded, 2000, true)).as("learning on").isGreaterThan(0.75);
    }
}
