package org.mcaixi.auto.memories;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.spec.FieldSpec;

/** The features declared so far. Each method returns the place in a context of the first that it adds. */
final class FeatureList {
    final Inputs inputs;
    final List<Feature> declared = new ArrayList<>();

    FeatureList(Inputs inputs) {
        this.inputs = inputs;
    }

    int add(String name, Feature.Kind kind, int values, double cost) {
        declared.add(new Feature(name, kind, values, cost));
        return declared.size() - 1;
    }

    /** A feature like each input, named by a format. */
    int addObservation(String format, double cost) {
        int first = declared.size();
        for (int input = 0; input < inputs.count(); input++) {
            addLike(input, format, cost);
        }
        return first;
    }

    int addLike(int input, String format, double cost) {
        FieldSpec field = inputs.field(input);
        // Among many inputs one will seem to matter by chance, so each must earn its share of the doubt.
        double share = Math.log(inputs.count());
        return field.isReal()
                ? add(format.formatted(field.name()), Feature.Kind.REAL, Feature.MANY, cost + share)
                : add(format.formatted(field.name()), Feature.Kind.SYMBOL, field.values(), cost + share);
    }
}
