package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.Agent;
import org.mcaixi.AgentBuilder;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.Environments;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Group;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Rule;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;
import picocli.CommandLine;

/** Takes each declared setting, with a value that is not its default, through all that should follow from it. */
class EverySettingTest {
    /** What a setting needs beside it to make an agent. */
    private static final Map<Setting<?>, Map<String, String>> NEEDS = Map.of(
            AgentSettings.RESERVE, Map.of("memory", "4194304"),
            AgentSettings.PRIOR, Map.of("rollout", "learnt"),
            AgentSettings.EXPECTED_REWARDS, Map.of("symbols", "reward"),
            AgentSettings.AFTERMATH, Map.of("preset", "tuned"),
            AgentSettings.VALUES, Map.of("expected_rewards", "true"),
            AgentSettings.MAX_DEVIATION, Map.of("preset", "auto"),
            AgentSettings.WITHOUT, Map.of("preset", "auto"),
            RunSettings.WINDOW, Map.of("agent", "q-learning"));

    @TempDir
    private Path folder;

    static List<Setting<?>> ofAgent() {
        return AgentSettings.TABLE.all();
    }

    static Stream<Setting<?>> withFlag() {
        return RunSettings.withAgentSettings().stream()
                .filter(setting -> setting.help().group() != Group.INTERNAL);
    }

    static Stream<Setting<?>> inGrids() {
        return withFlag().filter(setting -> !setting.is(Setting.Trait.NOT_IN_GRIDS));
    }

    static Stream<Setting<?>> withAlias() {
        return withFlag().filter(setting -> !setting.aliases().isEmpty());
    }

    /** An ablation is for studies, not for hosts. */
    static Stream<Setting<?>> inBuilder() {
        return withFlag().filter(setting -> ofAgent().contains(setting) && setting != AgentSettings.WITHOUT);
    }

    /** As snapshots and JSON have it. */
    private static String sample(Setting<?> setting) {
        if (setting.rule() instanceof Rule.OneOf<?> rule) {
            return Rule.word(rule.choices().stream()
                    .filter(choice -> !choice.equals(setting.defaultValue()))
                    .findFirst()
                    .orElseThrow());
        }
        return switch (setting.rule().unit()) {
            case COUNT, DEPTH -> "3";
            case REAL -> "0.25";
            case BYTES -> "4194304";
            case NANOSECONDS -> "50000";
            case WORD -> "depth=2";
        };
    }

    private static Map<String, String> needs(Setting<?> setting) {
        return NEEDS.getOrDefault(setting, Map.of());
    }

    private static String environment(Setting<?> setting) {
        return setting == RunSettings.SUGGEST ? "router" : "coin-flip";
    }

    private static String typed(Setting<?> setting) {
        return sample(setting) + (setting.rule().unit() == Rule.Unit.NANOSECONDS ? "ns" : "");
    }

    @ParameterizedTest
    @MethodSource("inBuilder")
    void theBuilderHasATypedMethodForIt(Setting<?> setting) throws ReflectiveOperationException {
        Method method = Arrays.stream(AgentBuilder.class.getMethods())
                .filter(each -> each.getName().equalsIgnoreCase(setting.name().replace("_", "")))
                .findFirst()
                .orElseThrow(() -> new AssertionError("AgentBuilder has no method for " + setting));
        Settings base = Settings.defaults();
        for (Map.Entry<String, String> need : needs(setting).entrySet()) {
            Settings preset = need.getValue().equals("auto") ? base.auto() : base.tuned();
            base = need.getKey().equals("preset") ? preset : base.with(need.getKey(), need.getValue());
        }
        AgentBuilder builder = Agent.builder(Spec.of(2, 1, 0, 1)).settings(base);
        method.invoke(builder, argument(setting, method.getParameterTypes()[0]));
        try (Agent agent = builder.build()) {
            assertThat(agent.settings()).isNotEqualTo(base).isEqualTo(base.with(setting.name(), sample(setting)));
        }
    }

    private static Object argument(Setting<?> setting, Class<?> type) {
        Object value = setting.parse(sample(setting));
        if (value instanceof Enum<?> choice) {
            List<?> constants = List.of(type.getEnumConstants());
            assertThat(constants)
                    .hasToString(Arrays.toString(choice.getDeclaringClass().getEnumConstants()));
            return constants.get(
                    constants.stream().map(Object::toString).toList().indexOf(choice.name()));
        }
        return type == int.class ? (Object) ((Long) value).intValue() : value;
    }

    @ParameterizedTest
    @MethodSource("withFlag")
    void itsFlagReachesARunAndItsSnapshot(Setting<?> setting) {
        Path file = folder.resolve("run");
        String needed = needs(setting).entrySet().stream()
                .map(need -> " --" + need.getKey() + "=" + need.getValue())
                .collect(Collectors.joining());
        JsonNode ran = Invocation.of(
                        "run " + environment(setting) + " --cycles 2 --eval-cycles 1 --json --save {}" + needed + " "
                                + SettingFlags.flag(setting) + "=" + typed(setting),
                        file)
                .json();
        JsonNode saved = Invocation.of("inspect {} --json", file).json();
        assertThat(ran.get("settings").path(setting.name()).asText()).isEqualTo(sample(setting));
        assertThat(saved.get("settings")).isEqualTo(ran.get("settings"));
    }

    @ParameterizedTest
    @MethodSource("ofAgent")
    void theJsonProtocolTakesItAndAnAgentsSnapshotKeepsIt(Setting<?> setting) throws IOException {
        Path file = folder.resolve("agent");
        String needed = needs(setting).entrySet().stream()
                .filter(need -> !need.getKey().equals("preset"))
                .map(need -> ",'" + need.getKey() + "':'" + need.getValue() + "'")
                .collect(Collectors.joining());
        String create = "{'op':'create','actions':2,'fields':[],'rewards':{'min':0,'max':1},'preset':'"
                + needs(setting).getOrDefault("preset", "paper") + "','settings':{'" + setting + "':'"
                + sample(setting) + "'" + needed + "}}";
        JsonNode status = Invocation.withInput(create.replace('\'', '"'), "serve --protocol json --save {}", file)
                .json();
        assertThat(status.at("/settings/" + setting).asText())
                .as(status.toString())
                .isEqualTo(sample(setting));
        try (Agent agent = Agent.load(file)) {
            assertThat(agent.settings().asMap().get(setting.name())).hasToString(sample(setting));
        }
    }

    @ParameterizedTest
    @MethodSource("inGrids")
    void aGridTakesIt(Setting<?> setting) {
        Job job = jobs(setting == RunSettings.WINDOW
                        ? Map.of(setting, typed(setting), RunSettings.AGENT, "q-learning")
                        : Map.of(setting, typed(setting)))
                .get(0);
        assertThat(job.planOf(0).resolved().get(setting.name())).hasToString(sample(setting));
    }

    /** A study's folder knows its jobs by number. */
    @Test
    void aGridsAxesKeepTheirReleasedOrder() {
        assertThat(jobs(Map.of(
                        AgentSettings.MODEL, "ctw,cts", AgentSettings.DEPTH, "1,2", AgentSettings.HORIZON, "3,4")))
                .extracting(Job::variant)
                .startsWith(
                        "horizon=3 depth=1 model=ctw", "horizon=3 depth=1 model=cts", "horizon=3 depth=2 model=ctw");
    }

    private static List<Job> jobs(Map<Setting<?>, String> typed) {
        String environment = environment(typed.keySet().iterator().next());
        return CommandLine.populateCommand(new GridOptions(), "--env=" + environment, "--seeds=1")
                .jobs(typed, note -> {});
    }

    @ParameterizedTest
    @MethodSource("withAlias")
    void aConfFileSetsItByEachAlias(Setting<?> setting) throws IOException {
        for (String alias : setting.aliases()) {
            Path file = Files.writeString(
                    folder.resolve("a.conf"), "environment = tiger\n" + alias + " = " + typed(setting));
            assertThat(Environments.plan(file.toString(), note -> {}).resolved().get(setting.name()))
                    .hasToString(sample(setting));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theHelpHasEachUnderItsHeading(SettingFlags.Scope scope) {
        String help = Invocation.of(Rule.word(scope) + " --help").succeeded().out();
        assertThat(withFlag().filter(scope::takes)).isNotEmpty().allSatisfy(setting -> {
            String heading = HelpSection.of(setting.help().group()).heading + ":";
            assertThat(help).contains(heading);
            String section = help.substring(help.indexOf(heading)).split("\\R\\R", 2)[0];
            assertThat(section.replaceAll("\\s", ""))
                    .contains(SettingFlags.flag(setting), setting.help().text().replace(" ", ""));
        });
    }

    @Test
    void theHelpOfRunStartsWithAFewOptionsAndStatesDefaults() {
        String help = Invocation.of("run --help").succeeded().out();
        String main = help.substring(help.indexOf(HelpSection.COMMON.heading)).split("\\R\\R", 2)[0];
        assertThat(main.lines().filter(line -> line.strip().startsWith("--"))).hasSizeBetween(5, 7);
        assertThat(help.indexOf(main)).isLessThan(help.indexOf("  --"));
        assertThat(help.replaceAll("\\s+", " ")).contains("(default: 500; auto: 8)", "(default: 1.414; tuned: 0.75)");
    }

    @ParameterizedTest
    @MethodSource("withFlag")
    void itsHelpNamesEveryChoice(Setting<?> setting) {
        if (setting.rule() instanceof Rule.OneOf<?> rule && setting.defaultValue() instanceof Enum<?>) {
            assertThat(setting.help().text() + " " + SettingValues.NONE.plain(setting))
                    .contains(rule.choices().stream().map(Rule::word).toList());
        } else {
            assertThat(setting.help().placeholder().isEmpty()).isEqualTo(setting.defaultValue() instanceof Boolean);
        }
    }

    @Test
    void theOrderOfFlagsMakesNoDifference() {
        String run = "run coin-flip --cycles 2 --eval-cycles 1 --json ";
        for (Preset preset : Preset.values()) {
            String named = "--preset " + preset.id();
            assertThat(Invocation.of(run + named + " --horizon 12 --ucb 2")
                            .json()
                            .get("settings"))
                    .isEqualTo(Invocation.of(run + "--ucb 2 --horizon 12 " + named)
                            .json()
                            .get("settings"));
        }
        Invocation.of(run + "--model cts --simulator posterior").assertRefused("needs the journal simulator");
        Invocation.of(run + "--simulator posterior --model cts").assertRefused("needs the journal simulator");
    }
}
