package org.mcaixi.cli.serve;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Field;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.experiments.run.RunPlan;

/** Builds, loads and describes the agents of the JSON protocol. */
final class JsonAgents {
    private static final int USUAL_REWARD_BINS = 16;

    private JsonAgents() {}

    static Agent create(Request request) {
        request.allowOnly(List.of("op", "actions", "fields", "episodes", "rewards", "preset", "settings", "label"));
        Spec spec = spec(request).withLabel(request.text("label", ""));
        Map<String, String> chosen = chosenSettings(request);
        // A preset sees the choices, since the tuned one depends on the horizon; and they then override it.
        Settings preset = preset(request.text("preset", RunPlan.AUTO), with(Settings.defaults(), chosen));
        return Agent.builder(request.flag("episodes", true) ? spec.withEpisodes() : spec)
                .settings(with(preset, chosen))
                .build();
    }

    private static Spec spec(Request request) {
        int actions = request.count("actions");
        List<Field> fields =
                request.objects("fields").stream().map(JsonAgents::field).toList();
        if (!request.has("rewards")) {
            return Spec.ofFields(actions, fields);
        }
        Request rewards = request.object("rewards");
        rewards.allowOnly(List.of("min", "max", "bins"));
        int bins = rewards.has("bins") ? rewards.count("bins") : USUAL_REWARD_BINS;
        return Spec.ofFields(actions, fields, rewards.number("min"), rewards.number("max"), bins);
    }

    private static Field field(Request field) {
        if (field.has("values") || !(field.has("min") || field.has("max") || field.has("bins"))) {
            field.allowOnly(List.of("name", "values"));
            return Field.discrete(field.text("name"), field.count("values"));
        }
        field.allowOnly(List.of("name", "min", "max", "bins"));
        return Field.real(field.text("name"), field.number("min"), field.number("max"), field.count("bins"));
    }

    private static Settings preset(String name, Settings chosen) {
        return switch (name) {
            case RunPlan.AUTO -> chosen.auto();
            case RunPlan.TUNED -> chosen.tuned();
            case RunPlan.PAPER -> chosen.with("epsilon", "0.9").with("decay", "0.995"); // As the text protocol.
            default ->
                throw new IllegalArgumentException(
                        "preset must be auto, tuned or paper, but was " + BadInputException.quote(name));
        };
    }

    private static Map<String, String> chosenSettings(Request request) {
        return request.has("settings") ? request.object("settings").asTexts() : Map.of();
    }

    private static Settings with(Settings base, Map<String, String> chosen) {
        Settings settings = base;
        for (Map.Entry<String, String> setting : chosen.entrySet()) {
            settings = settings.with(setting.getKey(), setting.getValue());
        }
        return settings;
    }

    static Agent load(Request request) {
        request.allowOnly(List.of("op", "file", "settings"));
        return load(Path.of(request.text("file")), chosenSettings(request));
    }

    /** @throws BadInputException if the file holds no agent with fields */
    static Agent load(Path file, Map<String, String> chosen) {
        long memory = with(Settings.defaults(), chosen).memory();
        Agent agent = Snapshots.loadAgent(
                file, chosen.containsKey("memory") ? OptionalLong.of(memory) : OptionalLong.empty());
        try {
            if (!agent.spec().hasFields()) {
                throw new BadInputException(file + ": its agent has no fields, so it needs --protocol text");
            }
            if (!chosen.isEmpty()) {
                agent.reconfigure(with(agent.settings(), chosen));
            }
            return agent;
        } catch (RuntimeException e) {
            agent.close();
            throw e;
        }
    }

    static Map<String, @Nullable Object> status(Agent agent, boolean evaluating) {
        Spec spec = agent.spec();
        int bins = spec.rewardTable().length;
        Map<String, @Nullable Object> status = new LinkedHashMap<>();
        status.put("actions", spec.actions());
        status.put("fields", spec.fields().stream().map(JsonAgents::describe).toList());
        status.put("episodes", spec.hasEpisodes());
        status.put("rewards", bins == 0 ? null : range(spec.minReward(), spec.maxReward(), bins));
        status.put("label", spec.label().isEmpty() ? null : spec.label());
        status.put("settings", agent.settings().asMap());
        status.put("age", agent.age());
        status.put("in_episode", agent.isInEpisode());
        status.put(
                "pending_action",
                agent.pendingAction().stream().boxed().findAny().orElse(null));
        status.put("frozen", agent.isFrozen());
        status.put("greedy", !agent.isExploring());
        status.put("evaluating", evaluating);
        status.put("full", agent.isFull());
        return status;
    }

    private static Map<String, Object> describe(Field field) {
        Map<String, Object> described = new LinkedHashMap<>(Map.of("name", field.name()));
        described.putAll(
                field.isReal() ? range(field.min(), field.max(), field.values()) : Map.of("values", field.values()));
        return described;
    }

    private static Map<String, Object> range(double min, double max, int bins) {
        Map<String, Object> range = new LinkedHashMap<>();
        range.put("min", min);
        range.put("max", max);
        range.put("bins", bins);
        return range;
    }
}
