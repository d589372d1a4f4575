package org.mcaixi.auto;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.auto.Register.Kind;

/** Which registers a memory has, and where. A field that names a group of them holds the place of the first. */
final class RegisterLayout {
    static final int ACTION_LAGS = 6;
    static final int REWARD_LAGS = 3;
    static final int LONGEST_RUN = 15;

    /** A lead goes from minus this to plus this, and is stored with this added. */
    static final int LONGEST_LEAD = 7;

    static final int ACTION_LABELS = 255;

    /** Wide observations are remembered for fewer cycles, so that about this many of their symbols are. */
    private static final int LAGGED_SYMBOLS = 24;

    private static final int MAX_OBSERVATION_LAGS = 6;

    /** What a question costs, in nats: about the past, and about the era. */
    private static final double MEMORY = 1;

    private static final double ERA = 8;

    final int actions;
    final Ingredient without;
    final int sensors;
    final int observationLags;

    /** The present observation, and then each earlier one. */
    final int observations;

    /** For each sensor, the last value that differed from its present one; and then the one before that. */
    final int former;

    final int first;
    final int pastActions;
    final int pastRewards;

    /** How long the last action has been repeated. */
    final int run;

    /** Within that run, by how many the present observation outnumbers the others. */
    final int lead;

    /** The previous run's length, lead, action and last observation. */
    final int previousRun;

    /** How many cycles ago the present observation was last seen; one more than the lags if it is not among them. */
    final int recurrence;

    /** The cycles since each of the {@link Memory.Event}s. */
    final int clocks;

    /** How old an example is; always 0 in the present. It lets a tree set aside what is out of date. */
    final int era;

    final List<Register> registers = new ArrayList<>();

    RegisterLayout(List<Sensor> observation, int actions, Ingredient without) {
        this.actions = actions;
        this.without = without;
        this.sensors = observation.size();
        this.observationLags = Math.max(1, Math.min(MAX_OBSERVATION_LAGS, LAGGED_SYMBOLS / Math.max(1, sensors)));
        int labels = Math.min(actions, ACTION_LABELS) + 1;

        observations = addSymbols(observation, "%s", 0);
        for (int lag = 1; lag <= observationLags; lag++) {
            addSymbols(observation, "%s " + ago(lag), costOfLag(lag));
        }
        former = addSymbols(observation, "the last different %s", MEMORY);
        addSymbols(observation, "the last but one different %s", MEMORY + 1);
        first = addSymbols(observation, "the first %s", MEMORY);
        pastActions = addLags("the action", labels, ACTION_LAGS);
        pastRewards = addLags("the reward", RewardClasses.CLASSES, REWARD_LAGS);
        run = add("the repeats of the last action", Kind.COUNT, LONGEST_RUN + 1, MEMORY);
        lead = add("the observation's lead in those repeats", Kind.COUNT, 2 * LONGEST_LEAD + 1, MEMORY);
        previousRun = add("the repeats of the action before", Kind.COUNT, LONGEST_RUN + 1, MEMORY + 1);
        add("the observation's lead under the action before", Kind.COUNT, 2 * LONGEST_LEAD + 1, MEMORY + 1);
        add("the last different action", Kind.LABEL, labels, MEMORY + 1);
        addSymbols(observation, "%s under the action before", MEMORY + 1);
        recurrence = add("the cycles since the same observation", Kind.COUNT, observationLags + 2, MEMORY);
        clocks = registers.size();
        for (Memory.Event event : Memory.Event.values()) {
            add("the cycles since " + event.description, Kind.CLOCK, LogTimeScale.READINGS, MEMORY + 1);
        }
        era = add("the age of the experience", Kind.CLOCK, LogTimeScale.READINGS, ERA);
    }

    /** The words that hold the registers. */
    int words() {
        return wordsFor(registers.size());
    }

    static int wordsFor(int bytes) {
        return (bytes + Long.BYTES - 1) / Long.BYTES;
    }

    private int addLags(String name, int values, int lags) {
        int start = registers.size();
        for (int lag = 1; lag <= lags; lag++) {
            add(name + " " + ago(lag), Kind.LABEL, values, costOfLag(lag));
        }
        return start;
    }

    private int addSymbols(List<Sensor> observation, String format, double cost) {
        int start = registers.size();
        // Among many sensors one will seem to matter by chance, so each must earn its share of the doubt.
        double share = Math.log(Math.max(1, sensors));
        observation.forEach(
                sensor -> add(format.formatted(sensor.name()), Kind.SYMBOL, sensor.values() + 1, cost + share));
        return start;
    }

    private int add(String name, Kind kind, int values, double cost) {
        registers.add(new Register(name, kind, values, cost));
        return registers.size() - 1;
    }

    /** A prior of one over the lag's square, whose sum is bounded however many lags there are. */
    private static double costOfLag(int lag) {
        return 2 * Math.log(lag);
    }

    private static String ago(int lag) {
        return lag == 1 ? "1 cycle ago" : lag + " cycles ago";
    }
}
