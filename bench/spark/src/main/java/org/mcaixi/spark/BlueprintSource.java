package org.mcaixi.spark;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.envs.Blueprint;

/** An environment's text, to be broadcast. An executor's tasks share one copy, and the first of them parses it. */
final class BlueprintSource implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final Map<String, String> definition;
    private transient @Nullable Blueprint parsed;

    BlueprintSource(Blueprint blueprint) {
        this.name = blueprint.name();
        this.definition = blueprint.definition();
    }

    synchronized Blueprint blueprint() {
        if (parsed == null) {
            parsed = Blueprint.define(name, definition);
        }
        return parsed;
    }
}
