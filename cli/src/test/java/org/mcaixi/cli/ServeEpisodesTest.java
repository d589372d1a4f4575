package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Settings;
import org.mcaixi.Spec;

class ServeEpisodesTest {
    private static final String PLAIN =
            "serve --actions 2 --observation-bits 2 --min-reward 0 --max-reward 1 --simulations 20";
    private static final String EPISODES = PLAIN + " --episodes";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"paper", "tuned", "auto"})
    void answersAsTheAgentOfTheApiWould(String preset) {
        UnaryOperator<Settings> recipe = switch (preset) {
            case "tuned" -> Settings::tuned;
            case "auto" -> Settings::auto;
            default -> UnaryOperator.identity();
        };
        Agent agent = Agent.builder(Spec.of(2, 2, 0, 1).withEpisodes())
                .settings(Settings.defaults().with("epsilon", "0.9").with("decay", "0.995"))
                .preset(recipe)
                .simulations(20)
                .build();
        StringBuilder lines = new StringBuilder();
        StringBuilder answers = new StringBuilder();
        for (int cycle = 0; cycle < 400; cycle++) {
            if (!agent.isInEpisode()) {
                lines.append(cycle % 3 + "\n");
                agent.beginEpisode(cycle % 3);
            }
            int action = agent.act();
            Ending ending = cycle % 5 == 0 ? Ending.TERMINATED : cycle % 7 == 0 ? Ending.TRUNCATED : Ending.NONE;
            agent.observe(cycle % 4, action, ending);
            lines.append(cycle % 4 + " " + action + (ending == Ending.NONE ? "" : " " + ending) + "\n");
            answers.append(action + (ending == Ending.NONE ? "\n" : "\nend\n"));
        }
        assertThat(Invocation.withInput(lines.toString(), EPISODES + " --preset " + preset)
                        .succeeded()
                        .out())
                .isEqualTo(answers + (agent.isInEpisode() ? agent.act() + "\n" : ""));
    }

    @ParameterizedTest
    @CsvSource({
        "0 0,line 1,begin an episode",
        "0/0 1 terminated/0 1,line 3,begin an episode",
        "0/0 1 done,line 2,terminated",
        "0/0 1 truncated 1,line 2,expected OBSERVATION",
        "4,line 1,from 0 to 3"
    })
    void aBadLineIsNamedAndTheAgentIsSaved(String lines, String place, String message) throws IOException {
        Path file = folder.resolve("agent.aixi");
        Invocation.withInput(lines.replace('/', '\n'), EPISODES + " --save {}", file)
                .assertRefused(place, message);
        assertThat(Agent.load(file).age()).isEqualTo(place.equals("line 3") ? 1 : 0);
    }

    @Test
    void episodesAreAnOptInThatASnapshotRemembers() throws IOException {
        Path file = folder.resolve("agent.aixi");
        Invocation.withInput("0\n", PLAIN).assertRefused("expected OBSERVATION REWARD,");
        Invocation.withInput("0 0\n0 0 terminated\n", PLAIN).assertRefused("expected OBSERVATION REWARD,");
        Invocation.of("serve --protocol bits --episodes").assertRefused("--protocol text");
        Invocation.withInput("0\n1 1\n", EPISODES + " --save {}", file).succeeded();
        // The new environment knows nothing of the action that the saved agent was waiting on.
        assertThat(Invocation.withInput("2\n1 0 terminated\n", "serve --load {} --save {}", file, file)
                        .succeeded()
                        .out())
                .matches("[01]\nend\n");
        assertThat(Agent.load(file).age()).isEqualTo(2);
    }

    @Test
    void onlyActionsCountAsCycles() {
        assertThat(Invocation.withInput("0\n1 1 terminated\n".repeat(5), EPISODES + " --cycles 2")
                        .succeeded()
                        .out())
                .matches("[01]\nend\n[01]\n");
    }
}
