package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/** Trees are grown on bins and then asked about raw values, and the two must part the rows alike. */
class QuestionTest {
    private static final int ROWS = 400;

    private final SplitMix random = new SplitMix(1);

    private static Arguments rule(String name, FieldSpec field, IntPredicate pays) {
        return Arguments.of(Named.of(name, field), pays);
    }

    static Stream<Arguments> rules() {
        FieldSpec few = FieldSpec.discrete("x", Rows.BINS - 1);
        FieldSpec many = FieldSpec.discrete("x", Rows.BINS);
        return Stream.of(
                rule("a threshold", few, value -> value < 20),
                rule("the greatest value", few, value -> value >= 55),
                rule("one value", FieldSpec.discrete("x", 7), value -> value == 4),
                rule("the lowest bit", few, value -> (value & 1) != 0),
                rule("a high bit", few, value -> (value & 16) != 0),
                rule("nothing known", few, value -> value == Feature.UNKNOWN),
                rule("a threshold among cuts", many, value -> value > 40),
                rule("nothing known among cuts", many, value -> value == Feature.UNKNOWN),
                rule("a huge number", FieldSpec.discrete("x", Integer.MAX_VALUE), value -> value > 1 << 30),
                rule("a negative real", FieldSpec.real("x"), value -> value < RealCode.of(-0.5)),
                rule("a positive real", FieldSpec.real("x"), value -> value > RealCode.of(1)));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void theForestPartsRowsAsTheirBinsDid(FieldSpec field, IntPredicate pays) {
        Workbench bench = new Workbench(EnvironmentSpec.ofFields(1, List.of(field)), 0);
        int[] values = IntStream.generate(() -> draw(field)).limit(ROWS).toArray();
        Rows rows = new Rows(bench.pages, bench.memories);
        rows.cuts.addQuantiles(0, Arrays.stream(values).sorted().toArray(), ROWS, Rows.BINS - 2, field.isReal());
        int[] context = bench.memories.newContext();
        for (int value : values) {
            context[0] = value;
            rows.add(context, context.length, 0, 0, pays.test(value) ? SplitHistogram.UNIT : 0);
        }
        SplitChooser chooser = choose(rows, bench.spec);
        Forest forest = bench.newFit(1).forest;
        int yes = forest.split(0, chooser.question());

        int paying = 0;
        for (int row = 0; row < ROWS; row++) {
            context[0] = values[row];
            assertThat(forest.child(0, context))
                    .as("value %d", values[row])
                    .isEqualTo(chooser.saysYes(row) ? yes : yes + 1);
            paying += chooser.saysYes(row) == pays.test(values[row]) ? 1 : 0;
        }
        assertThat(Math.max(paying, ROWS - paying))
                .as("rows parted as the rule does")
                .isGreaterThan(ROWS - 10);
    }

    private int draw(FieldSpec field) {
        if (random.chance(0.1)) {
            return Feature.UNKNOWN;
        }
        return field.isReal() ? RealCode.of(random.nextGaussian()) : random.nextInt(field.values());
    }

    private SplitChooser choose(Rows rows, ValueSpec spec) {
        Memories memories = spec.memories();
        SplitHistogram histogram = new SplitHistogram(1);
        histogram.begin();
        IntStream.range(0, ROWS).forEach(row -> histogram.total(0, (int) rows.target(row)));
        histogram.close(1);
        IntStream.range(0, ROWS).forEach(row -> histogram.tally(rows.bins(row, 0), 0, (int) rows.target(row)));
        SplitChooser chooser = new SplitChooser(memories, new SplitRules(spec, rows), rows, histogram, random);
        chooser.begin();
        chooser.consider(0, new FeaturePrior(memories));
        assertThat(chooser.hasChosen()).isTrue();
        return chooser;
    }
}
