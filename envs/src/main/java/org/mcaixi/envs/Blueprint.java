package org.mcaixi.envs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.envs.pomdp.EpisodeRules;
import org.mcaixi.envs.pomdp.Pomdp;
import org.mcaixi.envs.pomdp.Restarts;

/**
 * An environment ready to be played from any seed, with what is known about it. Its {@link #definition} is plain text
 * that says everything, so it can go into a snapshot or to another machine without the file that it came from.
 */
public final class Blueprint {
    /** The key of the id of a built-in {@link Domain}, {@link Task} or {@link Host}, or of {@link #MAZE}. */
    public static final String DOMAIN = "domain";

    /** The general maze, which takes the {@code maze-} keys of a {@code .conf} file. */
    public static final String MAZE = "maze";

    /** The key of coin flip's chance of heads, or of the tigers' chance of hearing truly, where it is not the usual. */
    public static final String CHANCE = "chance";

    /** The key of the whole text of a {@code .pomdp} file, with {@code \n} for line ends. */
    public static final String POMDP = "pomdp";

    /** The key whose value {@code true} plays a {@link #POMDP} by its letter, in episodes, not as one endless life. */
    public static final String EPISODES = "episodes";

    private static final String DISCOUNT = "discount";

    private final String name;
    private final Map<String, String> definition;
    private final LongFunction<World> factory;
    private final Spec spec;
    private final Settings settings;
    private final @Nullable Domain domain;
    private final List<String> notes;

    private Blueprint(
            String name,
            Map<String, String> definition,
            LongFunction<World> factory,
            Settings settings,
            @Nullable Domain domain,
            List<String> notes) {
        this.name = name;
        this.definition = Collections.unmodifiableMap(new TreeMap<>(definition));
        this.factory = factory;
        this.spec = factory.apply(0).spec();
        this.settings = settings;
        this.domain = domain;
        this.notes = notes;
    }

    /** A built-in domain under its usual rules. */
    public static Blueprint of(Domain domain) {
        return define(domain.id(), Map.of(DOMAIN, domain.id()));
    }

    /** A built-in task. */
    public static Blueprint of(Task task) {
        return define(task.id(), Map.of(DOMAIN, task.id()));
    }

    /** A built-in host. */
    public static Blueprint of(Host host) {
        return define(host.id(), Map.of(DOMAIN, host.id()));
    }

    /**
     * Builds a blueprint from its {@link #definition}.
     *
     * @throws IllegalArgumentException if that defines no environment
     */
    public static Blueprint define(String name, Map<String, String> definition) {
        String text = definition.get(POMDP);
        if (text != null) {
            return ofPomdp(name, definition, Pomdp.parse(text));
        }
        String id = definition.getOrDefault(DOMAIN, "");
        if (id.equals(MAZE)) {
            MazePlan plan = new MazePlan(definition);
            return new Blueprint(name, definition, seed -> new Maze(plan, seed), Settings.defaults(), null, List.of());
        }
        String chance = definition.get(CHANCE);
        Task task = Task.named(id).orElse(null);
        if (task != null) {
            if (chance != null) {
                throw hasNoChance(task.id());
            }
            return new Blueprint(name, definition, task::create, task.settings(), null, List.of());
        }
        Host host = Host.named(id).orElse(null);
        if (host != null) {
            if (chance != null) {
                throw hasNoChance(host.id());
            }
            return new Blueprint(name, definition, host::create, Settings.defaults(), null, List.of());
        }
        Domain domain =
                Domain.named(id).orElseThrow(() -> new IllegalArgumentException("no domain is called '" + id + "'"));
        return chance == null
                ? new Blueprint(name, definition, domain::create, domain.settings(), domain, List.of())
                : withChance(name, definition, domain, Double.parseDouble(chance));
    }

    private static Blueprint ofPomdp(String name, Map<String, String> definition, Pomdp model) {
        List<String> notes = new ArrayList<>(model.notes());
        if (isEpisodic(definition)) {
            EpisodeRules rules = new EpisodeRules(model);
            notes.add(rules.describe());
            Settings settings =
                    PomdpWorld.settings(model, rules.spec()).with(DISCOUNT, Double.toString(model.discount()));
            return new Blueprint(
                    name,
                    definition,
                    seed -> new EpisodicPomdpWorld(model, rules, seed),
                    settings,
                    null,
                    List.copyOf(notes));
        }
        Restarts restarts = new Restarts(model);
        notes.addAll(restarts.notes());
        Settings settings = PomdpWorld.settings(model, model.spec());
        return new Blueprint(
                name, definition, seed -> new PomdpWorld(model, restarts, seed), settings, null, List.copyOf(notes));
    }

    private static boolean isEpisodic(Map<String, String> definition) {
        return definition.containsKey(POMDP) && Boolean.parseBoolean(definition.get(EPISODES));
    }

    private static Blueprint withChance(String name, Map<String, String> definition, Domain domain, double chance) {
        if (!(chance >= 0 && chance <= 1)) {
            throw new IllegalArgumentException("a chance must be from 0 to 1, but was " + chance);
        }
        LongFunction<World> factory = switch (domain) {
            case COIN_FLIP -> seed -> new CoinFlip(chance, seed);
            case TIGER -> seed -> new Tiger(chance, seed);
            case EXTENDED_TIGER -> seed -> new ExtendedTiger(chance, seed);
            default -> throw hasNoChance(domain.id());
        };
        boolean usual = chance == (domain == Domain.COIN_FLIP ? CoinFlip.DEFAULT_BIAS : Tiger.DEFAULT_ACCURACY);
        return new Blueprint(name, definition, factory, domain.settings(), usual ? domain : null, List.of());
    }

    private static IllegalArgumentException hasNoChance(String id) {
        return new IllegalArgumentException(id + " has no chance to set");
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

    /**
     * Settings that suit it, for the paper's agent. A {@link Host} has only the defaults, and needs {@link
     * Settings#auto}.
     */
    public Settings settings() {
        return settings;
    }

    /** The discount that defines its returns, if it has one, as a {@code .pomdp} file with {@link #EPISODES} does. */
    public OptionalDouble discount() {
        return isEpisodic(definition) && settings.asMap().get(DISCOUNT) instanceof Double discount
                ? OptionalDouble.of(discount)
                : OptionalDouble.empty();
    }

    /** The built-in domain whose rules these are, exactly, if any. */
    public Optional<Domain> domain() {
        return Optional.ofNullable(domain);
    }

    /** The built-in task whose rules these are, if any. */
    public Optional<Task> task() {
        return definition.containsKey(POMDP) ? Optional.empty() : Task.named(definition.getOrDefault(DOMAIN, ""));
    }

    /** The built-in host whose rules these are, if any. */
    public Optional<Host> host() {
        return definition.containsKey(POMDP) ? Optional.empty() : Host.named(definition.getOrDefault(DOMAIN, ""));
    }

    /** What its user should know about how its definition was read. */
    public List<String> notes() {
        return notes;
    }
}
