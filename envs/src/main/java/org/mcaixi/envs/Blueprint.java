package org.mcaixi.envs;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Settings;
import org.mcaixi.Spec;

/**
 * An environment ready to be played from any seed, with what is known about it. Its {@link #definition} is plain text
 * that says everything, so it can go into a snapshot or to another machine without the file that it came from.
 */
public final class Blueprint {
    private static final String DOMAIN = "domain";

    private final String name;
    private final Map<String, String> definition;
    private final LongFunction<World> factory;
    private final Spec spec;
    private final Settings settings;
    private final @Nullable Domain domain;

    private Blueprint(
            String name,
            Map<String, String> definition,
            LongFunction<World> factory,
            Settings settings,
            @Nullable Domain domain) {
        this.name = name;
        this.definition = Collections.unmodifiableMap(new TreeMap<>(definition));
        this.factory = factory;
        this.spec = factory.apply(0).spec();
        this.settings = settings;
        this.domain = domain;
    }

    /** A built-in domain under its usual rules. */
    public static Blueprint of(Domain domain) {
        return new Blueprint(domain.id(), Map.of(DOMAIN, domain.id()), domain::create, domain.settings(), domain);
    }

    /**
     * Rebuilds a blueprint from its {@link #definition}.
     *
     * @throws IllegalArgumentException if that defines no environment
     */
    public static Blueprint define(String name, Map<String, String> definition) {
        String id = definition.getOrDefault(DOMAIN, "");
        Domain domain =
                Domain.named(id).orElseThrow(() -> new IllegalArgumentException("no domain is called '" + id + "'"));
        return new Blueprint(name, definition, domain::create, domain.settings(), domain);
    }

    /** What to call it in results. */
    public String name() {
        return name;
    }

    /** See {@link #define}. */
    public Map<String, String> definition() {
        return definition;
    }

    /** A new world at the start of an episode. */
    public World create(long seed) {
        return factory.apply(seed);
    }

    /** The spec of its worlds. */
    public Spec spec() {
        return spec;
    }

    /** Settings that suit it. */
    public Settings settings() {
        return settings;
    }

    /** The built-in domain whose rules these are, exactly, if any. */
    public Optional<Domain> domain() {
        return Optional.ofNullable(domain);
    }
}
