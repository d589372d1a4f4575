package org.mcaixi.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Rule;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;

/** The meaning of a {@code .conf} file of mc-aixi, pyaixi or their forks, with those programs' defaults. */
final class ConfFile {
    /** Those that are not simply another name for a setting. */
    private static final Set<String> OWN_KEYS = Set.of(
            "environment",
            "terminate-age",
            "terminate-lifetime",
            "learning-period",
            "verbose",
            "coin-flip-p",
            "tiger-listen-accuracy",
            "listen-p",
            "maze-num-rows",
            "maze-num-cols",
            "maze-layoutN",
            "maze-rewardsN",
            "maze-observation-encoding");

    private static final SettingValues DEFAULTS = SettingValues.NONE
            .with(AgentSettings.DEPTH, 30L)
            .with(AgentSettings.HORIZON, 5L)
            .with(AgentSettings.SIMULATIONS, 300L)
            .with(AgentSettings.EPSILON, 0.0)
            .with(AgentSettings.DECAY, 1.0);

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
        Set<String> keys = new HashSet<>(OWN_KEYS);
        RunSettings.withAgentSettings().forEach(setting -> keys.addAll(setting.aliases()));
        ConfEntries entries = new ConfEntries(name, keys, notes);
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
        RunPlan plan = RunPlan.of(blueprint()).with(DEFAULTS);
        for (Setting<?> setting : RunSettings.withAgentSettings()) {
            plan = set(plan, setting, setting.aliases().toArray(String[]::new));
        }
        return withCycles(plan);
    }

    private RunPlan withCycles(RunPlan plan) {
        // In those programs a period of 0 never ends.
        long period = set(plan, RunSettings.FREEZE_AT, "learning-period").freezeAt();
        RunPlan learning = period == 0 || period == Long.MAX_VALUE
                ? plan
                : plan.with(RunSettings.CYCLES, period).with(RunSettings.FREEZE_AT, period);
        String[] lifetime = {"terminate-age", "terminate-lifetime"};
        if (entries.last(lifetime).isEmpty()) {
            return learning;
        }
        long total = set(plan, RunSettings.CYCLES, lifetime).cycles();
        long cycles = Math.min(total, learning.freezeAt());
        return learning.with(RunSettings.CYCLES, cycles).with(RunSettings.EVAL_CYCLES, total - cycles);
    }

    private RunPlan set(RunPlan plan, Setting<?> setting, String... keys) {
        return entries.last(keys)
                .map(entry -> entries.use(
                        entry,
                        value -> plan.with(
                                setting.name(), plainText(setting.rule().unit(), value))))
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

    private static String plainText(Rule.Unit unit, String value) {
        return switch (unit) {
            case COUNT, DEPTH -> count(value);
            case REAL -> real(value);
            default -> Quantities.plainText(unit, value);
        };
    }

    private static String count(String value) {
        if (value.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
            throw new IllegalArgumentException(
                    "the point in '" + value + "' could mark thousands or decimals; leave it out");
        }
        return Quantities.plainText(
                Rule.Unit.COUNT,
                value.matches("[1-9]\\d{0,2}(,\\d{3}){1,5}") ? value.replace(",", "") : value.replace(',', '.'));
    }

    private static String real(String value) {
        return Quantities.plainText(Rule.Unit.REAL, value.replace(',', '.'));
    }
}
