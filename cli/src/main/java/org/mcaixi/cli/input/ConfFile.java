package org.mcaixi.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.run.RunPlan;

/** The meaning of a {@code .conf} file of mc-aixi, pyaixi or their forks, with those programs' defaults. */
final class ConfFile {
    private static final Set<String> KEYS = Set.of(
            "environment",
            "ct-depth",
            "agent-horizon",
            "mc-simulations",
            "num-simulations",
            "exploration",
            "explore-decay",
            "terminate-age",
            "terminate-lifetime",
            "learning-period",
            "random-seed",
            "verbose",
            "coin-flip-p",
            "tiger-listen-accuracy",
            "listen-p",
            "maze-num-rows",
            "maze-num-cols",
            "maze-layoutN",
            "maze-rewardsN",
            "maze-observation-encoding");

    private static final Map<String, Object> DEFAULTS =
            Map.of("depth", 30, "horizon", 5, "simulations", 300, "epsilon", 0, "decay", 1);

    private static final Map<String, Domain> OTHER_NAMES = Map.of(
            "true-kuhn-poker",
            Domain.KUHN_POKER,
            "tic-tac-toe",
            Domain.TICTACTOE,
            "pac-man",
            Domain.PACMAN,
            "rock-paper-scissors",
            Domain.BIASED_RPS,
            "biased-rock-paper-scissor",
            Domain.BIASED_RPS,
            "biased-rock-paper-scissors",
            Domain.BIASED_RPS);

    private final String name;
    private final ConfEntries entries;

    private ConfFile(String name, ConfEntries entries) {
        this.name = name;
        this.entries = entries;
    }

    /** @throws BadInputException naming the key and the rule */
    static RunPlan read(String name, InputStream in, Consumer<String> notes) {
        ConfEntries entries = new ConfEntries(name, KEYS, notes);
        try {
            entries.read(in);
            // An environment that we lack has keys that we lack, and is the better thing to be told of.
            entries.last("environment").ifPresent(entry -> entries.use(entry, ConfFile::domainId));
            entries.checkSpelling();
            return new ConfFile(name, entries).plan();
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(name, e);
        }
    }

    private RunPlan plan() {
        RunPlan plan = RunPlan.of(blueprint()).withAll(DEFAULTS);
        plan = set(plan, "depth", ConfFile::count, "ct-depth");
        plan = set(plan, "horizon", ConfFile::count, "agent-horizon");
        plan = set(plan, "simulations", ConfFile::count, "mc-simulations", "num-simulations");
        plan = set(plan, "epsilon", ConfFile::real, "exploration");
        plan = set(plan, "decay", ConfFile::real, "explore-decay");
        plan = set(plan, "seed", ConfFile::count, "random-seed");
        return withCycles(plan);
    }

    private RunPlan withCycles(RunPlan plan) {
        // In those programs a period of 0 never ends.
        long period =
                set(plan, RunPlan.FREEZE_AT, ConfFile::count, "learning-period").freezeAt();
        RunPlan learning = period == 0 || period == Long.MAX_VALUE
                ? plan
                : plan.with(RunPlan.CYCLES, period).with(RunPlan.FREEZE_AT, period);
        String[] lifetime = {"terminate-age", "terminate-lifetime"};
        if (entries.last(lifetime).isEmpty()) {
            return learning;
        }
        long total = set(plan, RunPlan.CYCLES, ConfFile::count, lifetime).cycles();
        long cycles = Math.min(total, learning.freezeAt());
        return learning.with(RunPlan.CYCLES, cycles).with(RunPlan.EVAL_CYCLES, total - cycles);
    }

    private RunPlan set(RunPlan plan, String setting, UnaryOperator<String> parser, String... keys) {
        return entries.last(keys)
                .map(entry -> entries.use(entry, value -> plan.with(setting, parser.apply(value))))
                .orElse(plan);
    }

    private Blueprint blueprint() {
        String id = entries.use(
                entries.last("environment")
                        .orElseThrow(() -> new IllegalArgumentException("the key environment is required")),
                ConfFile::domainId);
        Map<String, String> definition = new HashMap<>(Map.of(Blueprint.DOMAIN, id));
        if (id.equals(Blueprint.MAZE)) {
            entries.all()
                    .filter(entry -> entry.key().startsWith("maze-"))
                    .forEach(entry -> definition.put(
                            entry.key(),
                            entry.key().startsWith("maze-num") ? entries.use(entry, ConfFile::count) : entry.value()));
        }
        Optional<ConfEntries.Entry> chance = switch (id) {
            case "coin-flip" -> entries.last("coin-flip-p");
            case "tiger", "extended-tiger" -> entries.last("tiger-listen-accuracy", "listen-p");
            default -> Optional.empty();
        };
        if (chance.isEmpty()) {
            return Blueprint.define(name, definition);
        }
        return entries.use(chance.get(), value -> {
            definition.put(Blueprint.CHANCE, real(value));
            return Blueprint.define(name, definition);
        });
    }

    private static String domainId(String typed) {
        Map<String, String> ids = new TreeMap<>(Map.of(Blueprint.MAZE, Blueprint.MAZE));
        Arrays.stream(Domain.values()).forEach(domain -> ids.put(domain.id(), domain.id()));
        OTHER_NAMES.forEach((other, domain) -> ids.put(other, domain.id()));
        String plain = typed.toLowerCase(Locale.ROOT).replace('_', '-');
        if (plain.equals("composite")) {
            throw new IllegalArgumentException(
                    "composite, which switches between environments, is not supported; give each its own file");
        }
        String id = ids.get(plain);
        if (id == null) {
            throw new IllegalArgumentException("no environment is called " + BadInputException.quote(typed)
                    + Spelling.nearest(plain, ids.keySet())
                            .map(near -> "; did you mean " + near + "?")
                            .orElse("; give maze, or a name from aixi envs"));
        }
        return id;
    }

    private static String count(String value) {
        if (value.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
            throw new IllegalArgumentException(
                    "the point in '" + value + "' could mark thousands or decimals; leave it out");
        }
        return Unit.COUNT.parse(
                value.matches("[1-9]\\d{0,2}(,\\d{3}){1,5}") ? value.replace(",", "") : value.replace(',', '.'));
    }

    private static String real(String value) {
        return Unit.REAL.parse(value.replace(',', '.'));
    }
}
