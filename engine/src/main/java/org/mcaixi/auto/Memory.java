package org.mcaixi.auto;

import static org.mcaixi.auto.RegisterLayout.LONGEST_LEAD;
import static org.mcaixi.auto.RegisterLayout.LONGEST_RUN;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** A context that follows the cycles, real or simulated, at a constant cost for each. */
final class Memory extends Context implements Persistent {
    /** What the clocks count from. */
    enum Event {
        BEGINNING("the episode began"),
        NEW_OBSERVATION("the observation changed"),
        FRESH_OBSERVATION("an observation that had not just been seen"),
        NEW_REWARD("the reward changed"),
        VERY_LOW_REWARD("a very low reward");

        final String description;

        Event(String description) {
            this.description = description;
        }
    }

    private static final Event[] EVENTS = Event.values();

    private final long[] elapsed = new long[EVENTS.length];
    private final boolean episodes;

    Memory(RegisterLayout layout, boolean episodes) {
        super(layout);
        this.episodes = episodes;
        wipe();
    }

    /** Another memory of the same kind, which remembers nothing. */
    Memory blank() {
        return new Memory(layout, episodes);
    }

    private void wipe() {
        Arrays.fill(elapsed, 0);
        for (int register = 0; register < layout.registers.size(); register++) {
            Register described = layout.registers.get(register);
            set(register, described.kind() == Register.Kind.SYMBOL ? described.values() - 1 : 0);
        }
        set(layout.lead, LONGEST_LEAD);
    }

    /** Forgets everything but the first observation of an episode. */
    void begin(byte[] observation) {
        wipe();
        System.arraycopy(observation, 0, bytes, layout.observations, layout.sensors);
        System.arraycopy(observation, 0, bytes, layout.first, layout.sensors);
    }

    /** @param reward as {@link RewardClasses#symbol} gives it */
    void advance(int action, int reward, byte[] observation) {
        int recurrence = recurrence(observation);
        boolean sameObservation = recurrence == 1;
        set(layout.recurrence, recurrence);
        int label = 1 + action % RegisterLayout.ACTION_LABELS;
        countRun(label, sameObservation);
        tick(Event.BEGINNING, !episodes);
        tick(Event.NEW_OBSERVATION, !sameObservation);
        tick(Event.FRESH_OBSERVATION, recurrence > layout.observationLags);
        tick(Event.NEW_REWARD, RewardClasses.classOf(reward) != get(layout.pastRewards));
        tick(Event.VERY_LOW_REWARD, RewardClasses.isVeryLow(reward));
        push(layout.pastActions, RegisterLayout.ACTION_LAGS, label);
        push(layout.pastRewards, RegisterLayout.REWARD_LAGS, RewardClasses.classOf(reward));
        see(observation);
    }

    private int recurrence(byte[] observation) {
        int sensors = layout.sensors;
        int lag = 1;
        while (lag <= layout.observationLags
                && !Arrays.equals(bytes, (lag - 1) * sensors, lag * sensors, observation, 0, sensors)) {
            lag++;
        }
        return lag;
    }

    private void countRun(int action, boolean sameObservation) {
        int lead = get(layout.lead) - LONGEST_LEAD;
        if (action != get(layout.pastActions)) {
            set(layout.previousRun, get(layout.run));
            set(layout.previousRun + 1, get(layout.lead));
            set(layout.previousRun + 2, get(layout.pastActions));
            System.arraycopy(bytes, layout.observations, bytes, layout.previousRun + 3, layout.sensors);
            set(layout.run, 0);
            lead = 0;
        }
        set(layout.run, Math.min(LONGEST_RUN, get(layout.run) + 1));
        lead = (sameObservation ? lead : -lead) + 1;
        set(layout.lead, LONGEST_LEAD + Math.min(LONGEST_LEAD, lead));
    }

    @SuppressWarnings("EnumOrdinal") // The clocks lie in the order of the events.
    private void tick(Event event, boolean happened) {
        int index = event.ordinal();
        elapsed[index] = happened ? 0 : elapsed[index] + 1;
        set(layout.clocks + index, LogTimeScale.reading(elapsed[index]));
    }

    private void push(int first, int lags, int value) {
        System.arraycopy(bytes, first, bytes, first + 1, lags - 1);
        set(first, value);
    }

    private void see(byte[] observation) {
        int sensors = layout.sensors;
        for (int sensor = 0; sensor < sensors; sensor++) {
            if (observation[sensor] != bytes[sensor]) {
                bytes[layout.former + sensors + sensor] = bytes[layout.former + sensor];
                bytes[layout.former + sensor] = bytes[sensor];
            }
        }
        System.arraycopy(bytes, 0, bytes, sensors, layout.observationLags * sensors);
        System.arraycopy(observation, 0, bytes, 0, sensors);
    }

    void copyFrom(Memory other) {
        System.arraycopy(other.bytes, 0, bytes, 0, bytes.length);
        System.arraycopy(other.elapsed, 0, elapsed, 0, elapsed.length);
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(elapsed);
        for (int index = 0; index < words(); index++) {
            setWord(index, archive.keep(word(index)));
        }
    }
}
