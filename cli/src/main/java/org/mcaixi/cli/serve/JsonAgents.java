package org.mcaixi.cli.serve;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Field;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.cli.output.SpecJson;
import org.mcaixi.experiments.run.ApiSettings;
import org.mcaixi.experiments.run.SettingsInUse;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.LayeredSettings;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.SettingValues;

/** Builds, loads and describes the agents of the JSON protocol. */
final class JsonAgents {
    private static final int USUAL_REWARD_BINS = 16;

    private JsonAgents() {}

    static Agent create(Request request) {
        request.allowOnly(List.of("op", "actions", "fields", "episodes", "rewards", "preset", "settings", "label"));
        Spec spec = spec(request).withLabel(request.text("label", ""));
        LayeredSettings settings = LayeredSettings.of(AgentSource.DEFAULTS)
                .withChoices(chosenSettings(request))
                .withPreset(preset(request.text("preset", Preset.AUTO.id())));
        return Agent.builder(request.flag("episodes", true) ? spec.withEpisodes() : spec)
                .settings(ApiSettings.of(settings.resolved()))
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
        if (field.has("real")) {
            field.allowOnly(List.of("name", "real"));
            String name = field.text("name");
            if (!field.flag("real", true)) {
                throw new IllegalArgumentException("real must be true, but was false for field "
                        + BadInputException.quote(name) + "; a whole number has values in its place");
            }
            return Field.real(name);
        }
        if (field.has("values") || !(field.has("min") || field.has("max") || field.has("bins"))) {
            field.allowOnly(List.of("name", "values"));
            return Field.discrete(field.text("name"), field.count("values"));
        }
        field.allowOnly(List.of("name", "min", "max", "bins"));
        return Field.real(field.text("name"), field.number("min"), field.number("max"), field.count("bins"));
    }

    private static Preset preset(String name) {
        return Arrays.stream(Preset.values())
                .filter(preset -> preset.id().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "preset must be auto, tuned or paper, but was " + BadInputException.quote(name)));
    }

    private static SettingValues chosenSettings(Request request) {
        return AgentSettings.TABLE.parse(
                request.has("settings") ? request.object("settings").asTexts() : Map.of());
    }

    static Agent load(Request request) {
        request.allowOnly(List.of("op", "file", "settings"));
        return load(Path.of(request.text("file")), chosenSettings(request));
    }

    /** @throws BadInputException if the file holds no agent with fields */
    static Agent load(Path file, SettingValues chosen) {
        Agent agent = Snapshots.loadAgent(file, chosen);
        try {
            if (!agent.spec().hasFields()) {
                throw new BadInputException(file + ": its agent has no fields, so it needs --protocol text");
            }
            Settings adjusted = ApiSettings.of(AgentSettings.change(ApiSettings.values(agent.settings()), chosen));
            if (!adjusted.equals(agent.settings())) {
                agent.reconfigure(adjusted);
            }
            return agent;
        } catch (RuntimeException e) {
            agent.close();
            throw e;
        }
    }

    static Map<String, @Nullable Object> status(Agent agent, boolean evaluating) {
        Spec spec = agent.spec();
        Map<String, Object> settings = agent.settings().asMap();
        Map<String, @Nullable Object> status = new LinkedHashMap<>();
        status.put("actions", spec.actions());
        status.put("fields", SpecJson.fields(spec));
        status.put("episodes", spec.hasEpisodes());
        status.put("rewards", SpecJson.rewards(spec));
        status.put("label", spec.label().isEmpty() ? null : spec.label());
        status.put("settings", settings);
        status.put("settings_in_use", SettingsInUse.of(settings));
        status.put("age", agent.age());
        status.put("in_episode", agent.isInEpisode());
        status.put(
                "pending_action",
                agent.pendingAction().stream().boxed().findAny().orElse(null));
        status.put("frozen", agent.isFrozen());
        status.put("greedy", !agent.isExploring());
        status.put("evaluating", evaluating);
        status.put("full", agent.isFull());
        status.put("forgetting", agent.isForgetting());
        status.put(
                "remembered_steps",
                SettingsInUse.isAuto(settings) ? agent.stats().rememberedSteps() : null);
        return status;
    }
}
