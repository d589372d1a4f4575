package example;

import java.util.List;
import java.util.Locale;
import org.mcaixi.Field;
import org.mcaixi.Spec;

/** The kinds of request, which are all that the agent is told of one. */
enum Kind {
    READ,
    WRITE;

    /** A request is an episode of one step. Its action is a backend, and its reward is 1 if that succeeds. */
    static final Spec SPEC = Spec.ofFields(Backends.COUNT, List.of(Field.discrete("kind", values().length)))
            .withEpisodes();

    double[] observation() {
        return new double[] {ordinal()};
    }

    String path() {
        return "/" + name().toLowerCase(Locale.ROOT);
    }
}
