package org.mcaixi.legacy;

import static org.mcaixi.legacy.Words.require;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mcaixi.io.ContainerException;
import org.mcaixi.spec.EnvironmentSpec;

/** Reads version 2's experience, which was a ring of moments. */
final class Moments {
    private static final int NO_ACTION = -1;
    private static final int TERMINATED = 1 << 8;

    /** An observation and, unless learning broke off there, the step that led from it to the next moment. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Moment(byte[] symbols, boolean beginsEpisode, int action, long[] masked, double reward, boolean terminated) {
        boolean hasStep() {
            return action != NO_ACTION;
        }
    }

    private Moments() {}

    /** Oldest first. The last has no step, and nor has one that a termination led to. */
    static List<Moment> read(DataInput in, EnvironmentSpec spec) throws IOException {
        Registers registers = new Registers(spec);
        int slots = Words.size(in);
        long latest = in.readLong();
        long held = Math.min(in.readLong(), slots);
        int width = 2 + registers.wordCount() + Words.holding(spec.actions());
        require(
                Words.records(in, width) == slots && held >= 0 && latest >= -1 && latest < slots,
                "its ring of steps is impossible");
        List<Moment> ring = new ArrayList<>();
        for (long slot = 0; slot < held; slot++) {
            ring.add(readMoment(in, spec, registers));
        }
        Words.skip(in, (slots - held) * width);
        Collections.rotate(ring, (int) (-1 - latest));
        boolean mayStep = true;
        for (Moment moment : ring) {
            require(mayStep || !moment.hasStep(), "an episode goes on after its end");
            mayStep = !moment.terminated;
        }
        require(ring.isEmpty() || !ring.get(ring.size() - 1).hasStep(), "its last step leads nowhere");
        return ring;
    }

    private static Moment readMoment(DataInput in, EnvironmentSpec spec, Registers registers) throws IOException {
        int action = in.readInt();
        boolean terminated = (in.readInt() & TERMINATED) != 0;
        double reward = in.readDouble();
        registers.readMoment(in);
        long[] masked = new long[Words.holding(spec.actions())];
        for (int word = 0; word < masked.length; word++) {
            masked[word] = in.readLong();
        }
        Moment moment =
                new Moment(registers.symbols(), registers.isAtEpisodeStart(), action, masked, reward, terminated);
        if (moment.hasStep()) {
            checkStep(moment, spec);
        }
        return moment;
    }

    private static void checkStep(Moment step, EnvironmentSpec spec) throws ContainerException {
        try {
            spec.checkAction(step.action);
            spec.rewardCode(step.reward);
        } catch (IllegalArgumentException e) {
            throw ContainerException.corrupt(String.valueOf(e.getMessage()));
        }
        require((step.masked[step.action / Long.SIZE] >>> step.action & 1) == 0, "a step's action was not on offer");
        require(spec.hasEpisodes() || !step.terminated, "a step ends an episode, but there are none");
    }
}
