package org.mcaixi.auto.memories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.tuning.Ingredient;

/**
 * Takes contexts through steps. A context holds the present observation, then each {@link Memory}'s features, and last
 * the {@linkplain #age age} of the step.
 */
public final class Memories {
    /** With more inputs than this, only the last observation and the first are remembered. */
    private static final int MOST_INPUTS_IN_FULL = 64;

    private static final double COST_OF_AGE = 8;

    /** The youngest steps count as the present, and older ones are told apart in half octaves. */
    private static final int PRESENT_STEPS = 32;

    private static final int AGES = 60;

    public final Inputs inputs;

    /** The feature that lets a tree set aside what is out of date. It is 0 in the present. */
    public final int age;

    private final Feature[] features;
    private final Memory[] memories;
    private final int[] birth;
    private final List<Span> spans;

    /** The features of one memory. */
    public record Span(Ingredient memory, int first, int width) {}

    public Memories(Inputs inputs, int actions, boolean episodes, RewardRange rewards, Ingredient without) {
        this(inputs, actions, episodes, rewards, memory -> without != memory && without != Ingredient.MEMORY);
    }

    public Memories(Inputs inputs, int actions, boolean episodes, RewardRange rewards, Predicate<Ingredient> wanted) {
        this.inputs = inputs;
        FeatureList list = new FeatureList(inputs);
        list.addObservation("%s", 0);
        boolean narrow = inputs.count() <= MOST_INPUTS_IN_FULL;
        List<Memory> chosen = new ArrayList<>();
        List<Span> declared = new ArrayList<>();
        Chooser chooser = (ingredient, memory) -> {
            if (wanted.test(ingredient)) {
                int first = list.declared.size();
                chosen.add(memory.get());
                declared.add(new Span(ingredient, first, list.declared.size() - first));
            }
        };
        chooser.offer(Ingredient.LAGS, () -> new Lags(list, actions));
        chooser.offer(Ingredient.CHANGES, () -> new Changes(list, narrow ? inputsThatAreReal(false) : new int[0]));
        if (episodes) {
            chooser.offer(Ingredient.FIRST_OBSERVATION, () -> new FirstObservation(list));
        }
        chooser.offer(Ingredient.RUNS, () -> new Runs(list, actions, narrow));
        chooser.offer(Ingredient.CLOCKS, () -> new Clocks(list, rewards));
        chooser.offer(Ingredient.TRENDS, () -> new Trends(list, narrow ? inputsThatAreReal(true) : new int[0]));
        this.age = list.add("the age of the step", Feature.Kind.COUNT, AGES, COST_OF_AGE);
        this.features = list.declared.toArray(Feature[]::new);
        this.memories = chosen.toArray(Memory[]::new);
        this.birth = new int[features.length];
        begin(birth, new Step(inputs.count(), 1));
        this.spans = List.copyOf(declared);
    }

    private Memories(Memories source, Memory[] memories) {
        this.inputs = source.inputs;
        this.age = source.age;
        this.features = source.features;
        this.spans = source.spans;
        this.birth = source.birth;
        this.memories = memories;
    }

    /**
     * Memories with the same features, of which they update only what is asked about. Call it on a whole set.
     *
     * @param questions for each of some forests, how many are about each feature
     */
    public Memories only(List<int[]> questions, RewardRange rewards) {
        int[] none = new int[features.length];
        List<Memory> needed = new ArrayList<>();
        for (int index = 0; index < memories.length; index++) {
            int first = spans.get(index).first;
            int end = first + spans.get(index).width;
            boolean asked = false;
            for (int[] counts : questions) {
                asked |= !Arrays.equals(counts, first, end, none, first, end);
            }
            if (asked) {
                needed.add(memories[index].under(rewards));
            }
        }
        return new Memories(this, needed.toArray(new Memory[0]));
    }

    /** In the order of a context. */
    public List<Span> spans() {
        return spans;
    }

    private interface Chooser {
        void offer(Ingredient ingredient, Supplier<Memory> memory);
    }

    private int[] inputsThatAreReal(boolean real) {
        return IntStream.range(0, inputs.count())
                .filter(input -> inputs.field(input).isReal() == real)
                .toArray();
    }

    public int featureCount() {
        return features.length;
    }

    public Feature feature(int index) {
        return features[index];
    }

    /** The context of a life that has seen nothing. */
    public int[] newContext() {
        return birth.clone();
    }

    /** Moves a context past a step of any kind, in time proportional to its features. */
    public void follow(int[] context, Step step) {
        if (!step.kind.hasAction()) {
            begin(context, step);
            return;
        }
        for (Memory memory : memories) {
            memory.advance(context, step);
        }
        System.arraycopy(step.observation, 0, context, 0, inputs.count());
    }

    private void begin(int[] context, Step start) {
        Arrays.fill(context, Feature.UNKNOWN);
        context[age] = 0;
        if (start.kind != Step.Kind.BIRTH) {
            System.arraycopy(start.observation, 0, context, 0, inputs.count());
        }
        for (Memory memory : memories) {
            memory.begin(context, start);
        }
    }

    /** The {@link #age} of a step that this many have followed. */
    public static int ageAfter(long steps) {
        int spans = (int) (Math.max(0, steps) / PRESENT_STEPS);
        if (spans < 2) {
            return spans;
        }
        int octave = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(spans);
        return 2 * octave + (spans >>> (octave - 1) & 1);
    }
}
