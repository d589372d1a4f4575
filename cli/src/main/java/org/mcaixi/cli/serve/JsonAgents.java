package org.mcaixi.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Field;
import org.mcaixi.Policy;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Spelling;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.cli.output.SpecJson;
import org.mcaixi.experiments.run.ApiSettings;
import org.mcaixi.experiments.run.SettingsInUse;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.LayeredSettings;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Setting;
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

    static SettingValues chosenSettings(Request request) {
        Map<String, String> texts =
                request.has("settings") ? request.object("settings").asTexts() : Map.of();
        texts.keySet().forEach(JsonAgents::checkSpelling);
        return AgentSettings.TABLE.parse(texts);
    }

    /** A name that is near none is left to the table, which lists them all. */
    private static void checkSpelling(String name) {
        List<String> names =
                AgentSettings.TABLE.all().stream().map(Setting::name).toList();
        Optional<String> meant = Spelling.nearest(name, names);
        if (AgentSettings.TABLE.find(name) == null && meant.isPresent()) {
            throw new IllegalArgumentException("a setting must be a known one, but was " + BadInputException.quote(name)
                    + "; did you mean " + meant.get() + "?");
        }
    }

    /** A seed starts the agent's draws afresh. */
    static void adjust(Agent agent, SettingValues chosen) {
        SettingValues present = ApiSettings.values(agent.settings());
        Settings adjusted = ApiSettings.of(
                AgentSettings.change(present, chosen).with(AgentSettings.SEED, present.get(AgentSettings.SEED)));
        if (!adjusted.equals(agent.settings())) {
            agent.reconfigure(adjusted);
        }
        if (chosen.has(AgentSettings.SEED)) {
            agent.reseed(chosen.get(AgentSettings.SEED));
        }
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
            // Given the seed that it has, it goes on exactly as it would have.
            List<Setting<?>> heeded = new ArrayList<>(AgentSettings.TABLE.all());
            if (chosen.get(AgentSettings.SEED) == agent.settings().seed()) {
                heeded.remove(AgentSettings.SEED);
            }
            adjust(agent, chosen.only(heeded));
            return agent;
        } catch (RuntimeException e) {
            agent.close();
            throw e;
        }
    }

    static Policy loadPolicy(Request request) {
        request.allowOnly(List.of("op", "file"));
        Path file = Path.of(request.text("file"));
        try {
            Policy policy = Policy.load(file);
            if (!policy.spec().hasFields()) {
                throw new BadInputException(file + ": its policy has no fields, which this protocol needs");
            }
            return policy;
        } catch (IOException e) {
            throw new BadInputException(file.toString(), e);
        }
    }

    static Map<String, @Nullable Object> describe(Spec spec) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("actions", spec.actions());
        json.put("fields", SpecJson.fields(spec));
        json.put("episodes", spec.hasEpisodes());
        json.put("rewards", SpecJson.rewards(spec));
        json.put("label", spec.label().isEmpty() ? null : spec.label());
        return json;
    }

    static Map<String, @Nullable Object> status(Agent agent, boolean evaluating) {
        Map<String, Object> settings = agent.settings().asMap();
        Map<String, @Nullable Object> status = describe(agent.spec());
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
